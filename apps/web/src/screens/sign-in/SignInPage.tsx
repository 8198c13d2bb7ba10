import type { BodyOf } from "@gripboard/contract";
import { Anchor, Button, Divider, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { isRefusal } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { resetForNewUser } from "../../session/session.ts";
import { storedDraftKeys } from "../../ui/draft.ts";
import { Form } from "../../ui/Form.tsx";
import { Notice } from "../../ui/Notice.tsx";
import { SignInLayout } from "./SignInLayout.tsx";

const CHOICES: BodyOf<"signInToExercise">[] = [
  { role: "dispatcher" },
  { role: "coordinator" },
  { role: "field" },
  { role: "dispatcher", service: "police" },
  { role: "partner" },
  { role: "viewer" },
  { role: "admin" },
];

const SIGN_ON_PROBLEMS = ["no-role", "provider-away", "account-disabled", "database-away"] as const;

export function SignInPage({
  exercise,
  exerciseSignIn,
  singleSignOn,
  warning,
}: {
  exercise: boolean;
  exerciseSignIn: boolean;
  singleSignOn?: boolean;
  warning: ReactNode;
}) {
  const { t } = useTranslation();
  const [byRole, setByRole] = useState(exerciseSignIn);
  return (
    <SignInLayout exercise={exercise}>
      {warning}
      {storedDraftKeys().length > 0 && <Notice>{t("signIn.expired")}</Notice>}
      {singleSignOn && !byRole && <SingleSignOn />}
      {byRole ? <RoleButtons /> : <SignInForm />}
      {exerciseSignIn && (
        <Anchor component="button" size="sm" onClick={() => setByRole(!byRole)}>
          {t(byRole ? "signIn.usePassword" : "signIn.useRole")}
        </Anchor>
      )}
    </SignInLayout>
  );
}

function SingleSignOn() {
  const { t } = useTranslation();
  const refused = new URLSearchParams(location.search).get("refused");
  const problem = SIGN_ON_PROBLEMS.find((code) => code === refused) ?? "sign-on-failed";
  const returnTo = refused ? "/" : location.pathname + location.search;
  return (
    <Stack gap="md">
      {refused && <Notice isWarning>{t(`problems.${problem}`)}</Notice>}
      <Button component="a" size="md" href={`/api/oidc/start?${new URLSearchParams({ returnTo })}`}>
        {t("signIn.withProvider")}
      </Button>
      <Divider label={t("signIn.orPassword")} />
    </Stack>
  );
}

function RoleButtons() {
  const { t } = useTranslation();
  const signIn = useCommand("signInToExercise", { onDone: resetForNewUser });
  return (
    <Stack gap="xs">
      <Text size="sm">{t("signIn.chooseRole")}</Text>
      {CHOICES.map(({ role, service }, index) => (
        <Button
          key={service ?? role}
          variant={index === 0 ? "filled" : "default"}
          h="auto"
          mih="3.25rem"
          py={6}
          styles={{ label: { whiteSpace: "normal" } }}
          justify="start"
          onClick={() => signIn.send({ body: { role, service } })}
        >
          <Stack component="span" gap={0} ta="left">
            <Text span fw={600}>
              {t(service ? "signIn.police" : `roles.${role}`)}
            </Text>{" "}
            <Text span size="xs" c={index === 0 ? undefined : "dimmed"}>
              {t(`signIn.roleHints.${service ?? role}`)}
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
  const [code, setCode] = useState<string>();
  const lacksCode = isRefusal(signIn.error, "code-needed");
  if (lacksCode && code === undefined) setCode("");
  return (
    <Form
      form={null}
      command={{ ...signIn, error: lacksCode ? null : signIn.error }}
      submitLabel={t("signIn.submit")}
      onSubmit={() => signIn.send({ body: { username, password, code } })}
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
      {code !== undefined && (
        <TextInput
          label={t("signIn.code")}
          description={t("signIn.codeHint")}
          value={code}
          onChange={(event) => setCode(event.target.value)}
          autoComplete="one-time-code"
          maxLength={50}
          autoFocus
        />
      )}
    </Form>
  );
}
