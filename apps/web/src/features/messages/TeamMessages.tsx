import type { Id } from "@gripboard/contract";
import { Group } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIsPast, useWorld } from "../../live/store.ts";
import { useRead } from "../../server/useRead.ts";
import { useMay } from "../../session/session.ts";
import { ErrorAlert } from "../../ui/Loaded.tsx";
import { MessageButton } from "./MessageButton.tsx";
import { MessageRow, UnreadRow } from "./MessageList.tsx";
import css from "./messages.module.css";
import { unreadAmong } from "./unread.ts";

const SHOWN = 5;

/** The last messages to and from one team. A replay has those that were in the picture then. */
export function TeamMessages({ teamId }: { teamId: Id }) {
  const { t } = useTranslation();
  const world = useWorld();
  const isPast = useIsPast();
  const query = useRead("listTeamMessages", { params: { id: teamId }, query: { limit: SHOWN } }, { enabled: !isPast });
  const inPicture = [...world.message.values()].filter(({ fromTeamId, teamIds }) =>
    [fromTeamId, ...teamIds].includes(teamId),
  );
  const unread = unreadAmong(inPicture, []);
  const receipts = [...world.receipt.values()].filter((receipt) => receipt.teamId === teamId);
  const past = inPicture.map((message) => ({
    ...message,
    recipients: receipts.filter(({ messageId }) => messageId === message.id),
  }));
  const others = (isPast ? past.reverse().slice(0, SHOWN) : (query.data?.items ?? [])).filter(
    ({ id }) => !unread.some(({ message }) => message?.id === id),
  );
  const mayDispatch = useMay("dispatch");
  if (!mayDispatch && unread.length + others.length === 0) return null;
  return (
    <>
      <Group justify="space-between">
        <h3 className="caption">{t("talk.title")}</h3>
        {mayDispatch && <MessageButton to={{ teamId }} />}
      </Group>
      <ErrorAlert error={query.error} />
      <ul className={css.list} aria-label={t("talk.title")}>
        {unread.map((each) => (
          <UnreadRow key={each.key} unread={each} />
        ))}
        {others.map((message) => (
          <MessageRow
            key={message.id}
            message={{ ...message, teamIds: message.teamIds.filter((id) => id === teamId) }}
            recipients={message.recipients.filter((each) => each.teamId === teamId)}
          />
        ))}
      </ul>
    </>
  );
}
