import {
  groupBy,
  type Id,
  type Instant,
  type MessageWithRecipients,
  type Team,
  type TeamMessage,
} from "@gripboard/contract";
import type { Principal } from "../../platform/access/credentials.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import { selectEntities } from "../../platform/journal/tables.ts";

export type Addressee = Pick<Team, "id" | "callSign" | "leaderId" | "disbandedAt"> & { incidentId: Id | null };

export const addresseesOf = (db: Db, ids: Id[]): Promise<Addressee[]> =>
  rowsOf(
    db,
    `select teams.id, teams.call_sign, leader_id, disbanded_at, incident_id
     from teams left join assignments on assignments.id = assignment_id where teams.id = any(:ids) order by teams.id`,
    { ids },
  );

/** The teams that are assigned or linked to an incident now. */
export async function teamIdsOn(db: Db, incidentId: Id): Promise<Id[]> {
  const teams = await rowsOf<{ teamId: Id }>(
    db,
    `select team_id from assignments where incident_id = :incidentId and ended_at is null
     union select team_id from links where incident_id = :incidentId and ended_at is null and team_id is not null`,
    { incidentId },
  );
  return teams.map(({ teamId }) => teamId);
}

/** The messages to and from a team, the newest first. */
export const messagesOfTeam = (db: Db, teamId: Id) =>
  selectEntities(db, "message")
    .whereRaw(
      "id in (select message_id from receipts where team_id = :teamId union select id from messages where from_team_id = :teamId)",
      { teamId },
    )
    .clearOrder()
    .orderBy("id", "desc");

/** A crew reads what was sent to or by its own team, whatever incident it is on. */
function present(message: TeamMessage, who: Principal): TeamMessage {
  const isOwn = who.role === "field" && who.teamId && [message.fromTeamId, ...message.teamIds].includes(who.teamId);
  return isOwn ? message : presentEntity("message", message, who);
}

/** With `onlyTeamId`, a message to that team lists none of its other recipients. */
export async function withRecipients(
  db: Db,
  messages: TeamMessage[],
  who: Principal,
  onlyTeamId: Id | null = null,
): Promise<MessageWithRecipients[]> {
  if (messages.length === 0) return [];
  const receipts = await rowsOf<MessageWithRecipients["recipients"][number] & { messageId: Id }>(
    db,
    `select message_id, team_id, call_sign, acknowledged_at from receipts join messages on messages.id = message_id
     where message_id = any(:ids) and (:onlyTeamId::integer is null or :onlyTeamId in (team_id, from_team_id))
     order by receipts.id`,
    { ids: messages.map(({ id }) => id), onlyTeamId },
  );
  const byMessage = groupBy(receipts, ({ messageId }) => messageId);
  return messages.map((message) => ({
    ...present(message, who),
    recipients: (byMessage.get(message.id) ?? []).map(({ messageId: _, ...recipient }) => recipient),
  }));
}

const KEPT_ON_PHONE = 30;

/** The last order to withdraw that was given before a team was sent to the incident. */
const WITHDRAWAL_BEFORE_JOINING = `id = (
  select max(orders.id) from messages orders join assignments using (incident_id)
  where incident_id = :incidentId and kind = 'withdraw' and team_id = :teamId and ended_at is null and sent_at <= assigned_at
)`;

/** What a phone shows: the messages of its incident and those of none, and any that it must still acknowledge. */
export async function messagesForPhone(db: Db, who: Principal, teamId: Id, incidentId: Id | null, now: Instant) {
  const isDue = `exists (
    select from receipts left join incidents on incidents.id = receipts.incident_id
    where message_id = messages.id and team_id = :teamId and acknowledged_at is null and state is distinct from 'closed'
  )`;
  const messages = await messagesOfTeam(db, teamId)
    .where("lapsesAt", ">", now)
    .whereRaw(`(incident_id is null or incident_id = :incidentId or ${isDue})`, { incidentId, teamId })
    .orWhereRaw(WITHDRAWAL_BEFORE_JOINING, { incidentId, teamId })
    .clearOrder()
    .orderByRaw(`urgent and ${isDue} desc, id desc`, { teamId })
    .limit(KEPT_ON_PHONE);
  return withRecipients(
    db,
    messages.sort((a, b) => b.id - a.id),
    who,
    teamId,
  );
}
