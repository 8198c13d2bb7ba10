import type { Id } from "@gripboard/contract";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Opener } from "../../../ui/Opener.tsx";

type Props = {
  route: "endLink" | "closeCentre" | "cancelMeasurement" | "endPlume";
  id: Id;
  label: string;
  name: string;
};

/** Ends a period: now, or at the time that the user gives. */
export const EndButton = ({ route, id, label, name }: Props) => (
  <Opener label={label} title={`${label}: ${name}`} variant="subtle">
    {(close) => (
      <CommandForm
        route={route}
        submitLabel={label}
        request={(observedAt) => ({ params: { id }, body: { observedAt } })}
        onDone={close}
      />
    )}
  </Opener>
);
