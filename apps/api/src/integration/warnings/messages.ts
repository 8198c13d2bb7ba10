import type { Id } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import type { CapMessage } from "@gripboard/formats";
import { DAY_MS } from "@gripboard/temporal";
import type { Db } from "../../platform/database/sql.ts";

/* The CAP messages as they came. The warnings on the desks follow from these. */

/** `source` names the entry that a message was fetched for. Without it, a later poll reads the message again. */
export type Listed = { source: string | null; message: CapMessage };

const DROPPED_KEPT_MS = 7 * DAY_MS;
const ROWS_AT_ONCE = 100;

/** A message that has changed gets a new id, by which the servers notice. */
const STORE_SQL = `
  insert into cap_messages as stored (feed_id, source, identifier, message)
  select :feedId::integer, source, message ->> 'identifier', message
  from json_to_recordset(:rows::text::json) as given (source text, message jsonb)
  on conflict (coalesce(feed_id, 0), identifier) do update
    set id = default, source = excluded.source, message = excluded.message, dropped_at = null
    where (stored.source, stored.message) is distinct from (excluded.source, excluded.message)`;

export async function storeMessages(db: Db, feedId: Id | null, all: Listed[]): Promise<void> {
  const distinct = [...new Map(all.map((each) => [each.message.identifier, each])).values()];
  while (distinct.length > 0)
    await db.raw(STORE_SQL, { feedId, rows: JSON.stringify(distinct.splice(0, ROWS_AT_ONCE)) });
}

export async function keepOnly(db: Db, feedId: Id, identifiers: string[], nowMs: number): Promise<void> {
  await db.raw(
    `update cap_messages set dropped_at = case when dropped_at is null then :now::timestamptz end
     where feed_id = :feedId and (identifier = any(:identifiers)) = (dropped_at is not null)`,
    { feedId, identifiers, now: instantAt(nowMs) },
  );
  await db("capMessages")
    .where("droppedAt", "<", instantAt(nowMs - DROPPED_KEPT_MS))
    .delete();
}

/** No feed ever drops a message that was handed in, so that goes a week after it was sent or has expired. */
export async function handIn(db: Db, messages: CapMessage[], nowMs: number): Promise<void> {
  await storeMessages(
    db,
    null,
    messages.map((message) => ({ source: null, message: { ...message, sentMs: message.sentMs ?? nowMs } })),
  );
  await db.raw(
    `delete from cap_messages where feed_id is null and :before::float8 > greatest(
       (message ->> 'sentMs')::float8, (select max((info ->> 'expiresMs')::float8) from jsonb_array_elements(message -> 'infos') info)
     )`,
    { before: nowMs - DROPPED_KEPT_MS },
  );
}
