import type { Instant, RequestOf, ResponseOf, RouteName } from "@gripboard/contract";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../server/useCommand.ts";
import { Form } from "./Form.tsx";
import { TimeField } from "./TimeField.tsx";

type Props<Name extends RouteName> = {
  route: Name;
  /** Builds the request. `observedAt` is the time that the user entered, or undefined for now. */
  request(observedAt: Instant | undefined): RequestOf<Name>;
  submitLabel?: string;
  /** The label of the time field, or false for a command that takes no time. */
  timeLabel?: string | false;
  /** The starting value of the time field, for a form that corrects a time. */
  initialTime?: Instant | null;
  onSent?(result: ResponseOf<Name>): void;
  /** Called after the command succeeds, and when the user cancels. */
  onDone(): void;
  children?: ReactNode;
  fieldsBelowTime?: ReactNode;
};

/**
 * A form that sends one command. It has a time field, because most commands report something that may have happened
 * earlier.
 */
export function CommandForm<Name extends RouteName>(props: Props<Name>) {
  const { t } = useTranslation();
  const {
    route,
    request,
    submitLabel = t("common.save"),
    timeLabel = t("fields.when"),
    onSent,
    onDone,
    children,
  } = props;
  const [observedAt, setObservedAt] = useState(props.initialTime ?? null);
  const command = useCommand(route, {
    inlineError: true,
    onDone(result) {
      onSent?.(result);
      onDone();
    },
  });
  return (
    <Form
      command={command}
      submitLabel={submitLabel}
      onSubmit={() => command.send(request(observedAt ?? undefined))}
      onCancel={onDone}
    >
      {children}
      {timeLabel && (
        <TimeField
          label={timeLabel}
          value={observedAt}
          onChange={setObservedAt}
          direction="past"
          placeholder={t("fields.now")}
        />
      )}
      {props.fieldsBelowTime}
    </Form>
  );
}
