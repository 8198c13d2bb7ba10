import { MIN_PASSWORD_LENGTH } from "@gripboard/contract";
import { PasswordInput, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { useCommand } from "../../server/useCommand.ts";
import { resetForNewUser } from "../../session/session.ts";
import { Form } from "../../ui/Form.tsx";
import { SignInLayout } from "./SignInLayout.tsx";

/** The link's secret comes after the `#`, where no proxy's log records it. */
export function SetUpPage() {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const [password, setPassword] = useState("");
  const [repeated, setRepeated] = useState("");
  const setUp = useCommand("setUp", {
    inlineError: true,
    onDone() {
      resetForNewUser();
      navigate("/admin/maps", { replace: true });
    },
  });
  const submit = () => password === repeated && setUp.send({ body: { secret: location.hash.slice(1), password } });

  return (
    <SignInLayout>
      <Form form={null} command={setUp} submitLabel={t("setUp.submit")} onSubmit={submit}>
        <Text size="sm">{t("setUp.intro")}</Text>
        <PasswordInput
          label={t("fields.password")}
          description={t("fields.passwordHint", { count: MIN_PASSWORD_LENGTH })}
          value={password}
          onChange={(event) => setPassword(event.target.value)}
          minLength={MIN_PASSWORD_LENGTH}
          autoComplete="new-password"
          autoFocus
          required
        />
        <PasswordInput
          label={t("setUp.repeat")}
          value={repeated}
          onChange={(event) => setRepeated(event.target.value)}
          error={repeated !== "" && repeated !== password && t("setUp.differs")}
          autoComplete="new-password"
          required
        />
      </Form>
    </SignInLayout>
  );
}
