import type { EntityName } from "@gripboard/contract";
import { ENTITIES, ENTITY_NAMES, erasedValuesOf, type Id, type Instant, instantAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import type { Knex } from "knex";
import { type Db, toRow } from "../../platform/database/sql.ts";
import { journalHead } from "../../platform/journal/entries.ts";
import { tableOf } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import { getSettings } from "../../platform/settings/queries.ts";

/** Batches are small so that dispatchers' commands can run between them. */
const BATCH_SIZE = 100;

/** A merged incident expires together with the incident that it was merged into. */
const EXPIRED = `
  select id from incidents where state = 'closed' and closed_at < :before
  union select incidents.id from incidents join expired on merged_into_id = expired.id`;

/** Selects the rows whose private fields are due to be erased. The query must define the table `expired`. */
function dueCondition(db: Db, name: EntityName, before: Instant) {
  const { schema, retention } = ENTITIES[name];
  const incidentColumn = name === "incident" ? "id" : "incidentId";
  return (query: Knex.QueryBuilder) => {
    query.where((due) => {
      due.whereRaw(
        incidentColumn in schema.shape ? db.raw("?? in (select id from expired)", incidentColumn) : db.raw("false"),
      );
      const alsoWhere = retention?.alsoWhere;
      if (alsoWhere) due.orWhere((extra) => extra.where(alsoWhere.values).where(alsoWhere.since, "<", before));
    });
    const keepWhere = retention?.keepWhere;
    if (keepWhere) query.whereNot((keep) => keep.where(keepWhere));
  };
}

function findDue(db: Db, name: EntityName, before: Instant): Promise<Id[]> {
  const notYetErased = db("journal")
    .select("entityId")
    .where({ entity: name })
    .whereNotNull("privateData")
    .whereRaw("jsonb_exists_any(private_data, ?::text[])", [Object.keys(erasedValuesOf(name))]);
  return db(tableOf(name))
    .withRecursive("expired", db.raw(EXPIRED, { before }))
    .where(dueCondition(db, name, before))
    .whereIn("id", notYetErased)
    .limit(BATCH_SIZE)
    .pluck("id");
}

/**
 * Erases entities from their table and from the journal, and gives their number. They were found without the lock, so
 * none is erased if an entry after `seq` may have made one of them current again.
 */
async function erase(tx: Tx, name: EntityName, ids: Id[], seq: number): Promise<number> {
  const { db } = tx;
  const revival = await db("journal")
    .where("seq", ">", seq)
    .whereRaw("(event = 'incident.reopened' or (entity = ? and entity_id = any(?)))", [name, ids])
    .first("seq");
  if (revival) return 0;

  const erased = erasedValuesOf(name);
  await db(tableOf(name)).whereIn("id", ids).update(toRow(db, erased));
  await db("journal")
    .where({ entity: name })
    .whereIn("entityId", ids)
    .update({ privateData: db.raw("nullif(private_data - ?::text[], '{}')", [Object.keys(erased)]) });
  await tx.audit("details.erased", 0, { of: name, count: ids.length });
  return ids.length;
}

/**
 * Erases the fields that the entity definitions mark for erasure, such as callers' and patients' details. Times, types
 * and locations are kept.
 */
export async function eraseOldDetails(
  { db, write }: Services<"db" | "write">,
  nowMs: number,
  signal: AbortSignal,
): Promise<void> {
  const { personalDays } = await getSettings(db);
  if (personalDays === null) return;
  const before = instantAt(nowMs - personalDays * DAY_MS);
  for (const name of ENTITY_NAMES.filter((each) => Object.keys(erasedValuesOf(each)).length > 0)) {
    while (!signal.aborted) {
      const { seq } = await journalHead(db);
      const ids = await findDue(db, name, before);
      if (ids.length === 0) break;
      await write(null, (tx) => erase(tx, name, ids, seq));
    }
  }
}
