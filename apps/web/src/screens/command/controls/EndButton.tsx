import type { Id } from "@gripboard/contract";
import { TimeForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";

type Props = {
  route: "endLink" | "endSection" | "closeCentre" | "cancelMeasurement" | "endPlume";
  id: Id;
  label: string;
  name: string;
};

/** A button that ends a link, section, centre, task or plume, either now or at a time that the user enters. */
export const EndButton = ({ route, id, label, name }: Props) => (
  <DialogButton label={label} title={`${label}: ${name}`} variant="subtle">
    {(close) => (
      <TimeForm
        route={route}
        submitLabel={label}
        request={(observedAt) => ({ params: { id }, body: { observedAt } })}
        onDone={close}
      />
    )}
  </DialogButton>
);
