import type { Id, Instant, Receipt, TeamMessage } from "@gripboard/contract";
import { Button, Group, Menu } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useCommand } from "../../server/useCommand.ts";
import { useMay } from "../../session/session.ts";
import { Time } from "../../ui/time.tsx";
import type { Unread } from "./unread.ts";
import { senderOf, wordsOf } from "./words.ts";

type Recipient = Pick<Receipt, "teamId" | "callSign" | "acknowledgedAt">;

/** Enough to start calling by radio. The others follow as these answer. */
const NAMES_SHOWN = 12;

const Heading = ({ at, from, isUrgent }: { at: Instant; from: string; isUrgent?: boolean }) => (
  <small>
    <Time at={at} /> · {from}
    {isUrgent && <UrgentWord />}
  </small>
);

function UrgentWord() {
  const { t } = useTranslation();
  return <b> · {t("talk.urgent")}</b>;
}

export function UnreadRow({ unread: { at, message, report } }: { unread: Unread }) {
  const { t } = useTranslation();
  const markRead = useCommand("markRead");
  const body = message ? { messageIds: [message.id] } : { reportIds: [report.id] };
  return (
    <li data-unread data-urgent={message?.urgent}>
      <div>
        <Heading
          at={at}
          from={message ? senderOf(message, t) : t("action.progressReport")}
          isUrgent={message?.urgent}
        />
        <p className="typed">{message ? wordsOf(message, t) : report.text}</p>
      </div>
      {useMay("dispatch") && (
        <Button
          size="compact-sm"
          variant="default"
          flex="none"
          loading={markRead.busy}
          onClick={() => markRead.send({ body })}
        >
          {t("talk.markRead")}
        </Button>
      )}
    </li>
  );
}

/** A message, with the teams that haven't acknowledged it. `recipients` may lack those that have. */
export function MessageRow({ message, recipients }: { message: TeamMessage; recipients: Recipient[] }) {
  const { t } = useTranslation();
  const { id, sentAt, urgent, teamIds } = message;
  const waiting = recipients.filter(({ acknowledgedAt }) => !acknowledgedAt);
  return (
    <li data-urgent={urgent && waiting.length > 0}>
      <div>
        <Heading at={sentAt} from={senderOf(message, t)} isUrgent={urgent} />
        <p className="typed">{wordsOf(message, t)}</p>
        {teamIds.length > 0 && (
          <Group gap={4}>
            <small>
              {waiting.length === 0
                ? t("talk.allAcknowledged", { count: teamIds.length })
                : t("talk.waitingFor", { count: waiting.length, total: teamIds.length })}
            </small>
            {waiting.slice(0, NAMES_SHOWN).map((team) => (
              <WaitingTeam key={team.teamId} messageId={id} team={team} />
            ))}
            {waiting.length > NAMES_SHOWN && <small>+{waiting.length - NAMES_SHOWN}</small>}
          </Group>
        )}
      </div>
    </li>
  );
}

function WaitingTeam({ messageId, team: { teamId, callSign } }: { messageId: Id; team: Recipient }) {
  const { t } = useTranslation();
  const acknowledge = useCommand("acknowledgeMessage");
  if (!useMay("dispatch")) return <b>{callSign}</b>;
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Button size="compact-xs" mih={24} variant="default" loading={acknowledge.busy}>
          {callSign}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => acknowledge.send({ params: { id: messageId }, body: { teamId } })}>
          {t("talk.byRadio")}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
