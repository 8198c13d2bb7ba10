import type { Instant, RequestOf, ResponseOf, RouteName } from "@gripboard/contract";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../server/useCommand.ts";
import { Form } from "./Form.tsx";
import { TimeField } from "./TimeField.tsx";

type Props<Name extends RouteName> = {
  route: Name;
  /** `observedAt` is what the user gave as the time at which it happened. */
  request(observedAt: Instant | undefined): RequestOf<Name>;
  submitLabel?: string;
  /** The label of the field for that time, or false for a command that has none. */
  when?: string | false;
  /** The time that the form starts with, where it corrects one. */
  at?: Instant | null;
  onSent?(result: ResponseOf<Name>): void;
  /** After a success, and on cancelling. */
  onDone(): void;
  children?: ReactNode;
  /** Fields that belong below the time. */
  after?: ReactNode;
};

/** A form that sends one command. Most report something, and that may have happened a while ago. */
export function CommandForm<Name extends RouteName>(props: Props<Name>) {
  const { t } = useTranslation();
  const { route, request, submitLabel = t("common.save"), when = t("fields.when"), onSent, onDone, children } = props;
  const [observedAt, setObservedAt] = useState(props.at ?? null);
  const command = useCommand(route, {
    quiet: true,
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
      {when && (
        <TimeField
          label={when}
          value={observedAt}
          onChange={setObservedAt}
          lies="behind"
          placeholder={t("fields.now")}
        />
      )}
      {props.after}
    </Form>
  );
}
