import type { Webhook } from "@gripboard/contract";
import { Button, Group, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { describeProblem } from "../../../features/pages/describe-page.ts";
import { refresh } from "../../../server/api.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { DataTable } from "../../../ui/DataTable.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Loaded } from "../../../ui/Loaded.tsx";
import { RecordTable } from "../../../ui/RecordTable.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { WebhookForm } from "./WebhookForm.tsx";

const REFRESH_MS = 5000;

/** The rest of an address can hold a key, which needn't stand on a screen all day. */
function nameOf({ url }: Webhook): string {
  const { host, pathname } = new URL(url);
  return host + (pathname.length > 24 ? `${pathname.slice(0, 16)}…` : pathname);
}

export function Webhooks() {
  const { t } = useTranslation();
  const query = useRead("listWebhooks", {}, { everyMs: REFRESH_MS });
  return (
    <Stack>
      <Text size="sm">{t("webhooks.intro")}</Text>
      <RecordTable
        query={{ ...query, data: query.data?.items }}
        columns={[
          { label: t("fields.url"), cell: nameOf },
          {
            label: t("webhooks.events"),
            cell: ({ events }) =>
              events.length > 2 ? String(events.length) : events.join(", ") || t("webhooks.allEvents"),
          },
          { label: t("webhooks.role"), cell: ({ role }) => t(`roles.${role}`) },
          { label: t("fields.state"), cell: (hook) => <State hook={hook} /> },
          { label: t("webhooks.log"), unlabelled: true, cell: (hook) => <Tools hook={hook} /> },
        ]}
        empty={t("webhooks.none")}
        addLabel={t("webhooks.add")}
        editable={{ nameOf, remove: "removeWebhook" }}
        size="lg"
        form={(close, hook) => <WebhookForm hook={hook} onClose={close} />}
      />
    </Stack>
  );
}

function State({ hook: { active, problem, workedAt, retryAt } }: { hook: Webhook }) {
  const { t } = useTranslation();
  const { compactTimeWithSeconds: when } = useTimeFormat();
  const parts = [
    !active && t("paging.off"),
    problem && describeProblem(problem, t),
    active && retryAt && t("webhooks.retryAt", { time: when(retryAt) }),
    workedAt ? t("webhooks.workedAt", { time: when(workedAt) }) : t("webhooks.neverWorked"),
  ];
  return (
    <Text size="sm" c={problem ? "var(--late)" : undefined}>
      {parts.filter(Boolean).join(" · ")}
    </Text>
  );
}

function Tools({ hook }: { hook: Webhook }) {
  const { t } = useTranslation();
  const test = useCommand("testWebhook", {
    onDone({ problem }) {
      showNotice(
        problem ? t("channels.testFailed", { problem: describeProblem(problem, t) }) : t("webhooks.testArrived"),
        problem ? "warning" : "done",
      );
      refresh("listWebhooks");
    },
  });
  return (
    <Group gap={0} justify="end" wrap="nowrap">
      <Button
        size="compact-sm"
        variant="subtle"
        loading={test.busy}
        aria-label={`${t("channels.test")}: ${nameOf(hook)}`}
        onClick={() => test.send({ params: { id: hook.id } })}
      >
        {t("channels.test")}
      </Button>
      <DialogButton label={t("webhooks.log")} title={`${t("webhooks.log")}: ${nameOf(hook)}`} variant="subtle" wide>
        {() => <Deliveries hook={hook} />}
      </DialogButton>
    </Group>
  );
}

function Deliveries({ hook: { id } }: { hook: Webhook }) {
  const { t } = useTranslation();
  const { compactTimeWithSeconds: when } = useTimeFormat();
  return (
    <Loaded query={useRead("listWebhookDeliveries", { params: { id } }, { everyMs: REFRESH_MS })}>
      {({ items }) => (
        <DataTable
          dense
          rows={items}
          keyOf={(delivery) => delivery.id}
          empty={t("webhooks.neverWorked")}
          columns={[
            { label: t("fields.when"), cell: ({ triedAt }) => when(triedAt) },
            { label: t("webhooks.event"), cell: ({ type, messageId }) => <span title={messageId}>{type}</span> },
            {
              label: t("webhooks.result"),
              cell: ({ problem }) => (problem ? describeProblem(problem, t) : t("webhooks.delivered")),
            },
          ]}
        />
      )}
    </Loaded>
  );
}
