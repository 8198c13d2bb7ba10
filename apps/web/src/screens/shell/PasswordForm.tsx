import { MIN_PASSWORD_LENGTH } from "@gripboard/contract";
import { PasswordInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { CommandForm } from "../../ui/CommandForm.tsx";

export function PasswordForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const [body, setBody] = useState({ current: "", password: "" });
  return (
    <CommandForm
      route="changePassword"
      request={() => ({ body })}
      timeLabel={false}
      onSent={() => notifications.show({ color: "green", message: t("common.saved"), withCloseButton: false })}
      onDone={onClose}
    >
      <PasswordInput
        label={t("users.currentPassword")}
        value={body.current}
        onChange={({ target }) => setBody({ ...body, current: target.value })}
        autoComplete="current-password"
        required
        data-autofocus
      />
      <PasswordInput
        label={t("users.newPassword")}
        description={t("fields.passwordHint", { count: MIN_PASSWORD_LENGTH })}
        value={body.password}
        onChange={({ target }) => setBody({ ...body, password: target.value })}
        minLength={MIN_PASSWORD_LENGTH}
        autoComplete="new-password"
        required
      />
    </CommandForm>
  );
}
