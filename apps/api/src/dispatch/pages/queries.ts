import type { Id, Instant, Labels, MessageKind, Page, PageNotice } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

/**
 * The condition that the person in a row of `pages` is still needed at `:now`. Sending, answering and ending a page all
 * ask this, so no command has to remember to call its pages off.
 */
export const STILL_NEEDED = `(pages.ended_at is null and pages.started_at > :now::timestamptz - interval '12 hours' and case pages.reason
  when 'assignment' then exists (
    select from teams where teams.id = pages.team_id and teams.assignment_id = pages.assignment_id and status = 'assigned'
  )
  when 'convening' then exists (
    select from convenings where convenings.id = convening_id and convened_at is null and convenings.ended_at is null
  )
  when 'message' then exists (
    select from receipts where (message_id, team_id) = (pages.message_id, pages.team_id) and acknowledged_at is null
  )
  when 'task' then pages.answer is null and exists (
    select from tasks where tasks.id = task_id and tasks.state = 'open' and reminded_at = pages.started_at
  )
  else pages.answer is null and pages.started_at > :now::timestamptz - interval '10 minutes'
end)`;

/** A page, with what it is about. */
export type PageSubject = Pick<Page, "id" | "reason" | "startedAt" | "seenAt" | "answer" | "arrivesAt"> &
  Pick<PageNotice, "isOver" | "isRollCall" | "incident" | "text"> & {
    callSign: string | null;
    priority: string | null;
    /** The labels of the action's kind, or of the command team. */
    what: Labels | null;
    messageKind: MessageKind | null;
  };

export const subjectsOf = (db: Db, ids: Id[], now: Instant): Promise<PageSubject[]> =>
  rowsOf(
    db,
    `select pages.id, reason, pages.started_at, seen_at, answer, arrives_at, not ${STILL_NEEDED} as is_over,
       (select call_sign from teams where teams.id = pages.team_id), priority,
       coalesce(
         (select labels from action_kinds where code = actions.kind),
         (select labels from command_teams join convenings on team = code where convenings.id = convening_id)
       ) as what,
       messages.kind as message_kind, messages.kind is not distinct from 'roll-call' as is_roll_call,
       coalesce(messages.text, (select title from tasks where tasks.id = task_id)) as text,
       (select json_build_object('title', title, 'address', address, 'types', (select labels from call_types where code = type))
        from incidents where incidents.id = pages.incident_id) as incident
     from pages
     left join assignments on assignments.id = pages.assignment_id left join actions on actions.id = action_id
     left join messages on messages.id = message_id
     where pages.id = any(:ids) order by pages.id`,
    { ids, now },
  );

export const deliveriesOf = (db: Db, pageId: Id) =>
  db("pageDeliveries").where({ pageId }).orderBy(["step", "id"]).select("kind", "state", "problem");

export const deleteOldDeliveries = (db: Db, before: Instant) =>
  db("pageDeliveries").where("staleAt", "<", before).delete();
