import { Code, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { renderSVG } from "uqr";
import { useCommand } from "../../server/useCommand.ts";
import { Form } from "../../ui/Form.tsx";
import { ShownOnce } from "../../ui/ShownOnce.tsx";

const QR_PX = 180;

type Props = { asksPassword: boolean; onDone(): void; onCancel?(): void };

/** Three steps: the password, a code from the app that has scanned the secret, and the recovery codes. */
export function SecondFactorSetUp({ asksPassword, onDone, onCancel }: Props) {
  const { t } = useTranslation();
  const [current, setCurrent] = useState("");
  const [code, setCode] = useState("");
  const [started, setStarted] = useState<{ secret: string; uri: string }>();
  const [recoveryCodes, setRecoveryCodes] = useState<string[]>();
  const start = useCommand("startSecondFactor", { inlineError: true, onDone: setStarted });
  const confirm = useCommand("confirmSecondFactor", {
    inlineError: true,
    onDone: (result) => setRecoveryCodes(result.recoveryCodes),
  });

  if (recoveryCodes)
    return <ShownOnce hint={t("account.recoveryHint")} secret={recoveryCodes.join("\n")} onClose={onDone} />;
  if (!started)
    return (
      <Form
        form={null}
        command={start}
        submitLabel={t("account.next")}
        onSubmit={() => start.send({ body: { current } })}
        onCancel={onCancel}
      >
        <Text size="sm">{t("account.factorHint")}</Text>
        {asksPassword && (
          <PasswordInput
            label={t("users.currentPassword")}
            value={current}
            onChange={({ target }) => setCurrent(target.value)}
            autoComplete="current-password"
            required
            data-autofocus
          />
        )}
      </Form>
    );
  return (
    <Form
      form={null}
      command={confirm}
      submitLabel={t("account.turnOn")}
      onSubmit={() => confirm.send({ body: { code } })}
      onCancel={onCancel}
    >
      <Text size="sm">{t("account.scan")}</Text>
      <Stack gap={6} align="center">
        <img
          src={`data:image/svg+xml,${encodeURIComponent(renderSVG(started.uri, { border: 4 }))}`}
          alt={t("account.qr")}
          width={QR_PX}
          height={QR_PX}
        />
        <Code style={{ userSelect: "all" }}>{started.secret}</Code>
      </Stack>
      <TextInput
        label={t("signIn.code")}
        value={code}
        onChange={({ target }) => setCode(target.value)}
        inputMode="numeric"
        autoComplete="one-time-code"
        maxLength={10}
        required
        autoFocus
      />
    </Form>
  );
}
