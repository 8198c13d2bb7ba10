import { groupBy, isRunning, MAX_RECIPIENTS, type WholeIncident } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { Button, Group, Stack } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useMay } from "../../session/session.ts";
import { ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { MessageButton } from "./MessageButton.tsx";
import { MessageRow, UnreadRow } from "./MessageList.tsx";
import css from "./messages.module.css";
import { unreadAmong } from "./unread.ts";

/** Long enough for the sender to see that everyone has answered. */
const SETTLED_SHOWN_MS = 2 * MINUTE_MS;

const ORDERS = ["roll-call", "withdraw"] as const;

/** What crews have sent and nobody has read, what they have yet to acknowledge, and the buttons to tell them more. */
export function IncidentMessages({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  const world = useWorld();
  const nowMs = useNow(10);
  const mayDispatch = useMay("dispatch");
  const [order, setOrder] = useState<(typeof ORDERS)[number]>();
  const send = useCommand("sendMessage");
  const markRead = useCommand("markRead");

  const teamIds = new Set([...incident.assignments, ...incident.links].filter(isRunning).map(({ teamId }) => teamId));
  const teams = [...teamIds].flatMap((id) => world.team.get(id ?? 0) ?? []);
  const unread = unreadAmong(incident.messages, incident.reports);
  const routine = unread.filter(({ message }) => !message?.urgent);
  const markRoutineRead = () =>
    markRead.send({
      body: {
        messageIds: routine.flatMap(({ message }) => message?.id ?? []).slice(0, MAX_RECIPIENTS),
        reportIds: routine.flatMap(({ report }) => report?.id ?? []).slice(0, MAX_RECIPIENTS),
      },
    });
  const receipts = groupBy(incident.receipts, ({ messageId }) => messageId);
  // A team that has left needs no chasing, and the log keeps every message.
  const isAwaited = ({ id }: { id: number }) =>
    receipts.get(id)?.some(({ teamId, acknowledgedAt }) => !acknowledgedAt && teamIds.has(teamId));
  const sent = incident.messages
    .filter((message) => message.teamIds.length > 0)
    .sort((a, b) => Number(b.urgent) - Number(a.urgent) || b.id - a.id)
    .filter((message) => isAwaited(message) || nowMs - Date.parse(message.settledAt ?? "") < SETTLED_SHOWN_MS);
  const maySend = mayDispatch && incident.state === "open" && teams.length > 0;
  if (!maySend && unread.length + sent.length === 0) return null;

  const confirmation = order && {
    title: t(`talk.orders.${order}.question`, { count: teams.length }),
    consequence: t(`talk.orders.${order}.consequence`),
    confirmLabel: t(`talk.orders.${order}.button`),
    onConfirm: () => send.send({ body: { incidentId: incident.id, kind: order } }),
  };
  return (
    <Stack component="section" gap={6} aria-label={t("talk.title")}>
      {maySend && (
        <Group gap={6}>
          <MessageButton to={{ incidentId: incident.id, teams }} />
          {ORDERS.map((kind) => (
            <Button
              key={kind}
              size="compact-sm"
              variant="default"
              c={kind === "withdraw" ? "var(--danger)" : undefined}
              onClick={() => setOrder(kind)}
            >
              {t(`talk.orders.${kind}.button`)}
            </Button>
          ))}
        </Group>
      )}
      <ul className={css.list}>
        {unread.map((each) => each.message?.urgent && <UnreadRow key={each.key} unread={each} />)}
        {sent.map((message) => (
          <MessageRow key={message.id} message={message} recipients={receipts.get(message.id) ?? []} />
        ))}
        {routine.map((each) => (
          <UnreadRow key={each.key} unread={each} />
        ))}
      </ul>
      {mayDispatch && routine.length > 2 && (
        <Button size="compact-sm" variant="default" loading={markRead.busy} onClick={markRoutineRead}>
          {t("talk.markAllRead", { total: routine.length })}
        </Button>
      )}
      <ConfirmDialog confirmation={confirmation ?? null} onClose={() => setOrder(undefined)} />
    </Stack>
  );
}
