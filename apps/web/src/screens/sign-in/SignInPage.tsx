import type { Role } from "@gripboard/contract";
import { Anchor, Button, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../../server/useCommand.ts";
import { resetForNewUser } from "../../session/session.ts";
import { storedDraftKeys } from "../../ui/draft.ts";
import { Form } from "../../ui/Form.tsx";
import { Notice } from "../../ui/Notice.tsx";
import { SignInLayout } from "./SignInLayout.tsx";

const ROLES: Role[] = ["dispatcher", "coordinator", "field", "viewer", "admin"];

export function SignInPage({
  exercise,
  exerciseSignIn,
  warning,
}: {
  exercise: boolean;
  exerciseSignIn: boolean;
  warning: ReactNode;
}) {
  const { t } = useTranslation();
  const [byRole, setByRole] = useState(exerciseSignIn);
  return (
    <SignInLayout exercise={exercise}>
      {warning}
      {storedDraftKeys().length > 0 && <Notice>{t("signIn.expired")}</Notice>}
      {byRole ? <RoleButtons /> : <SignInForm />}
      {exerciseSignIn && (
        <Anchor component="button" size="sm" onClick={() => setByRole(!byRole)}>
          {t(byRole ? "signIn.usePassword" : "signIn.useRole")}
        </Anchor>
      )}
    </SignInLayout>
  );
}

function RoleButtons() {
  const { t } = useTranslation();
  const signIn = useCommand("signInToExercise", { onDone: resetForNewUser });
  return (
    <Stack gap="xs">
      <Text size="sm">{t("signIn.chooseRole")}</Text>
      {ROLES.map((role, index) => (
        <Button
          key={role}
          variant={index === 0 ? "filled" : "default"}
          h="auto"
          mih="3.25rem"
          py={6}
          styles={{ label: { whiteSpace: "normal" } }}
          justify="start"
          onClick={() => signIn.send({ body: { role } })}
        >
          <Stack component="span" gap={0} ta="left">
            <Text span fw={600}>
              {t(`roles.${role}`)}
            </Text>{" "}
            <Text span size="xs" c={index === 0 ? undefined : "dimmed"}>
              {t(`signIn.roleHints.${role}`)}
            </Text>
          </Stack>
        </Button>
      ))}
    </Stack>
  );
}

function SignInForm() {
  const { t } = useTranslation();
  const [username, setUsername] = useState("");
  const [password, setPassword] = useState("");
  const signIn = useCommand("signIn", { onDone: resetForNewUser, inlineError: true });
  return (
    <Form
      form={null}
      command={signIn}
      submitLabel={t("signIn.submit")}
      onSubmit={() => signIn.send({ body: { username, password } })}
    >
      <TextInput
        label={t("fields.username")}
        value={username}
        onChange={(event) => setUsername(event.target.value)}
        autoComplete="username"
        autoFocus
        required
      />
      <PasswordInput
        label={t("fields.password")}
        value={password}
        onChange={(event) => setPassword(event.target.value)}
        autoComplete="current-password"
        required
      />
    </Form>
  );
}
