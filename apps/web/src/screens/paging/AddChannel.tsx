import type { ChannelKind } from "@gripboard/contract";
import { Button, Group, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { canBePushedTo, subscribe } from "../../features/pages/push.ts";
import { refresh } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { ErrorAlert } from "../../ui/Loaded.tsx";
import { useForm } from "../../ui/useForm.ts";

const useAddChannel = (onDone?: () => void) =>
  useCommand("addChannel", {
    inlineError: true,
    onDone() {
      onDone?.();
      refresh("listChannels");
    },
  });

/** On a public ntfy server anyone who knows a topic can read it, so the one that is offered can't be guessed. */
const newTopic = () =>
  `gripboard-${[...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join("")}`;

const INPUT_TYPES = { ntfy: "text", gateway: "tel", mail: "email" };

export function AddAddress({ kind }: { kind: Exclude<ChannelKind, "push"> }) {
  const { t, i18n } = useTranslation();
  const [offered] = useState(() => (kind === "ntfy" ? newTopic() : ""));
  const form = useForm(`channel ${kind}`, { address: offered }, { resumes: true });
  const add = useAddChannel(form.done);
  return (
    <form
      data-form
      onSubmit={(event) => {
        event.preventDefault();
        add.send({ body: { kind, address: form.values.address, language: i18n.language } });
      }}
    >
      <Group gap="xs" align="end" wrap="nowrap" mb={add.error ? "xs" : 0}>
        <TextInput
          flex={1}
          size="md"
          type={INPUT_TYPES[kind]}
          label={t(`channels.addresses.${kind}`)}
          {...form.text("address")}
          required
          withAsterisk={false}
        />
        <Button type="submit" size="md" loading={add.busy}>
          {t("common.add")}
        </Button>
      </Group>
      <ErrorAlert error={add.error} />
    </form>
  );
}

export function AddThisDevice({ pushKey }: { pushKey: string }) {
  const { t, i18n } = useTranslation();
  const [state, setState] = useState<"asking" | "denied" | "failed">();
  const add = useAddChannel();
  if (!canBePushedTo())
    return <Text size="sm">{t(isSecureContext ? "channels.push.unsupported" : "channels.push.insecure")}</Text>;

  async function turnOn(): Promise<void> {
    setState("asking");
    const subscription = await subscribe(pushKey).catch(() => null);
    setState(subscription ? undefined : subscription === null ? "failed" : "denied");
    const name = /iPhone|iPad|Android|Windows|Mac|Linux/.exec(
      navigator.userAgent.replace("Linux; Android", "Android"),
    )?.[0];
    if (subscription) add.send({ body: { kind: "push", ...subscription, name, language: i18n.language } });
  }

  return (
    <>
      <Button size="md" loading={state === "asking" || add.busy} onClick={turnOn}>
        {t("channels.push.turnOn")}
      </Button>
      {(state === "denied" || state === "failed") && (
        <Text role="alert" size="sm" c="var(--late)">
          {t(`channels.push.${state}`)}
        </Text>
      )}
      <ErrorAlert error={add.error} />
    </>
  );
}
