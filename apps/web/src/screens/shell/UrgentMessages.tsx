import { isUnreadAtDesk, type TeamMessage } from "@gripboard/contract";
import { Button, Text } from "@mantine/core";
import { IconMessageExclamation } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { senderOf, wordsOf } from "../../features/messages/words.ts";
import { useInRegion, useLive } from "../../live/store.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRoleAllows } from "../../session/session.ts";
import { Time } from "../../ui/time.tsx";
import { useRinging } from "../../ui/useRinging.ts";
import css from "./shell.module.css";

/** A crew's urgent message rings on every screen of its region's desks, until someone has read it. */
export function UrgentMessages() {
  const isConcerned = useRoleAllows("dispatch");
  const inRegion = useInRegion();
  const isLocal = ({ incidentId }: TeamMessage) => {
    const incident = useLive.getState().present.incident.get(incidentId ?? 0);
    return !incident || inRegion(incident);
  };
  const due = [...useLive(({ present }) => present.message).values()].filter(
    (message) => isConcerned && message.urgent && isUnreadAtDesk(message) && isLocal(message),
  );
  useRinging("reading", due.map(({ id }) => id).join());
  const [first] = due;
  return first && <MessageBar key={first.id} message={first} more={due.length - 1} />;
}

function MessageBar({ message, more }: { message: TeamMessage; more: number }) {
  const { t } = useTranslation();
  const markRead = useCommand("markRead");
  const { id, incidentId, fromTeamId, sentAt } = message;
  return (
    <div className={css.reminder} role="alert">
      <IconMessageExclamation size="1.1rem" color="var(--danger)" />
      <Text size="sm" flex={1} lineClamp={2} className="typed">
        <b>
          {t("talk.urgentFrom", { name: senderOf(message, t) })} <Time at={sentAt} />
        </b>{" "}
        {wordsOf(message, t)}
      </Text>
      {more > 0 && t("shift.moreReminders", { count: more })}
      <Button
        component={Link}
        href={incidentId ? `/?incident=${incidentId}` : `/?team=${fromTeamId}`}
        size="compact-sm"
        variant="default"
      >
        {t("signal.show")}
      </Button>
      <Button size="compact-sm" loading={markRead.busy} onClick={() => markRead.send({ body: { messageIds: [id] } })}>
        {t("talk.markRead")}
      </Button>
    </div>
  );
}
