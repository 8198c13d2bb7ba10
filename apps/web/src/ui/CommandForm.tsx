import type { Instant, RequestOf, ResponseOf, RouteName } from "@gripboard/contract";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../server/useCommand.ts";
import { Form } from "./Form.tsx";
import { showNotice } from "./show-notice.ts";
import { TimeField } from "./TimeField.tsx";
import type { FormState } from "./useForm.ts";
import { useForm } from "./useForm.ts";

type Props<Name extends RouteName> = {
  form: FormState;
  route: Name;
  /** Builds the request. `observedAt` is the time that the user entered, or undefined for now. */
  request(observedAt: Instant | undefined): RequestOf<Name>;
  submitLabel?: string;
  /** The label of the time field, or false for a command that takes no time. */
  timeLabel?: string | false;
  /** The starting value of the time field, for a form that corrects a time. */
  initialTime?: Instant | null;
  onSent?(result: ResponseOf<Name>): void;
  /** For a form that stays on its page. It has no Cancel button, and says when it has saved. */
  inPage?: boolean;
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
    form,
    route,
    request,
    submitLabel = t("common.save"),
    timeLabel = t("fields.when"),
    inPage,
    children,
  } = props;
  const observedAt = form.time === undefined ? (props.initialTime ?? null) : form.time;
  const command = useCommand(route, {
    inlineError: true,
    isEdit: form.isEdit,
    hasTypedTime: Boolean(form.time),
    onSuperseded: () => showNotice(t("forms.superseded"), "warning"),
    onDone(result) {
      props.onSent?.(result);
      if (inPage) showNotice(t("common.saved"), "done");
      form.done();
    },
  });

  return (
    <Form
      form={form}
      command={command}
      submitLabel={submitLabel}
      onSubmit={() => command.send(request(observedAt ?? undefined))}
      onCancel={inPage ? undefined : form.done}
    >
      {children}
      {timeLabel && (
        <TimeField
          label={timeLabel}
          value={observedAt}
          onChange={form.setTime}
          direction="past"
          placeholder={t("fields.now")}
        />
      )}
      {props.fieldsBelowTime}
    </Form>
  );
}

/** A command that takes nothing but its time. */
export function TimeForm<Name extends RouteName>({ onDone, ...props }: Omit<Props<Name>, "form"> & { onDone(): void }) {
  const form = useForm(`${props.route} ${JSON.stringify(props.request(undefined))}`, {}, { isEdit: true, onDone });
  return <CommandForm {...props} form={form} />;
}
