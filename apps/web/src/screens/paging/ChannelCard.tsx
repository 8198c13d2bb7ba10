import type { ChannelKind, Id, ResponseOf } from "@gripboard/contract";
import { Button, Group, Paper, Stack, Text, Title } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { describeProblem } from "../../features/pages/describe-page.ts";
import { ownPushAddress } from "../../features/pages/push.ts";
import { refresh } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { joinDetails } from "../../ui/format.ts";
import { ErrorAlert } from "../../ui/Loaded.tsx";
import { AddAddress, AddThisDevice } from "./AddChannel.tsx";

type Channels = ResponseOf<"listChannels">;

export function ChannelCard({
  kind,
  channels: { items, phone, pushKey, ntfyUrl },
}: {
  kind: ChannelKind;
  channels: Channels;
}) {
  const { t } = useTranslation();
  const own = items.filter((channel) => channel.kind === kind);
  const thisDevice = useQuery({ queryKey: ["listChannels", "this device"], queryFn: ownPushAddress }).data;
  const usesPhone = kind === "gateway" && own.length === 0 && phone;
  const [testId, setTestId] = useState<Id>();
  const test = useCommand("sendTestPage", { inlineError: true, onDone: ({ id }) => setTestId(id) });
  const remove = useCommand("removeChannel", { onDone: () => refresh("listChannels") });
  const name = t(`channels.kinds.${kind}`);

  return (
    <Paper component="section" withBorder p="md" aria-label={name}>
      <Stack gap="xs">
        <Group justify="space-between">
          <Title order={2} size="h5">
            {name}
          </Title>
          {(own.length > 0 || usesPhone) && (
            <Button variant="default" loading={test.busy} onClick={() => test.send({ body: { kind } })}>
              {t("channels.test")}
            </Button>
          )}
        </Group>
        <Text size="sm" c="dimmed" className="typed">
          {t(`channels.hints.${kind}`, { url: ntfyUrl })}
        </Text>
        <ErrorAlert error={test.error} />
        {testId && <TestResult id={testId} />}
        {usesPhone && <Text fw={600}>{phone}</Text>}
        {own.map(({ id, address, name: device }) => {
          const label =
            kind === "push"
              ? joinDetails(device ?? new URL(address).host, address === thisDevice && t("channels.thisDevice"))
              : address;
          return (
            <Group key={id} wrap="nowrap" gap="xs">
              <Text fw={600} flex={1} className="typed">
                {label}
              </Text>
              <Button
                variant="subtle"
                flex="none"
                aria-label={`${t("common.remove")}: ${label}`}
                onClick={() => remove.send({ params: { id } })}
              >
                {t("common.remove")}
              </Button>
            </Group>
          );
        })}
        {kind === "push"
          ? pushKey && !own.some(({ address }) => address === thisDevice) && <AddThisDevice pushKey={pushKey} />
          : own.length === 0 && <AddAddress kind={kind} />}
      </Stack>
    </Paper>
  );
}

function TestResult({ id }: { id: Id }) {
  const { t } = useTranslation();
  const page = useRead("getPage", { params: { id } }, { everyMs: 1500 }).data;
  const problem = page?.deliveries.find((delivery) => delivery.problem)?.problem;
  const step = page?.seenAt ? "seen" : page?.receivedAt ? "received" : page?.sentAt ? "sent" : "waiting";
  const hasFailed = problem && step === "waiting";
  return (
    <Text
      role="status"
      size="sm"
      fw={600}
      c={hasFailed ? "var(--late)" : step === "waiting" ? undefined : "var(--good)"}
    >
      {hasFailed ? t("channels.testFailed", { problem: describeProblem(problem, t) }) : t(`channels.testSteps.${step}`)}
    </Text>
  );
}
