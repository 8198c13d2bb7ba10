import { MIN_PASSWORD_LENGTH } from "@gripboard/contract";
import { PasswordInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { showNotice } from "../../ui/show-notice.ts";
import { useForm } from "../../ui/useForm.ts";

export function PasswordForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm(null, { current: "", password: "" }, { onDone: onClose });
  return (
    <CommandForm
      route="changePassword"
      request={() => ({ body: form.values })}
      timeLabel={false}
      onSent={() => showNotice(t("common.saved"), "done")}
      form={form}
    >
      <PasswordInput
        label={t("users.currentPassword")}
        {...form.text("current")}
        autoComplete="current-password"
        required
        data-autofocus
      />
      <PasswordInput
        label={t("users.newPassword")}
        description={t("fields.passwordHint", { count: MIN_PASSWORD_LENGTH })}
        {...form.text("password")}
        minLength={MIN_PASSWORD_LENGTH}
        autoComplete="new-password"
        required
      />
    </CommandForm>
  );
}
