import type { EntityName, Fields, Id, Instant, PrivateAudience, SiteSettings } from "@gripboard/contract";
import { ENTITIES, ENTITY_NAMES, groupBy, instantAt, privateRulesOf } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import type { Knex } from "knex";
import { selectSealedEntries } from "../../platform/chain/hashes.ts";
import { rewriteEntries } from "../../platform/chain/rewrite.ts";
import type { Db } from "../../platform/database/sql.ts";
import { toRow } from "../../platform/database/sql.ts";
import { journalHead } from "../../platform/journal/entries.ts";
import { tableOf } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import { getSettings } from "../../platform/settings/queries.ts";

/** Batches are small so that dispatchers' commands can run between them. */
const BATCH_SIZE = 100;

/** A merged incident expires together with the incident that it was merged into. */
const EXPIRED = `
  select id from incidents where state = 'closed' and closed_at < :before and not under_inquiry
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

/** Some fields of one kind of entity, each with the value that it gets, which are erased if they are from `before`. */
type Erasure = { name: EntityName; values: Fields; before: Instant };

/** Fields that are kept equally long are erased together. One that can hold medical details is kept no longer than those. */
function erasuresOf(name: EntityName, { personalDays, audienceDays }: SiteSettings, nowMs: number): Erasure[] {
  const daysOf = (audience: PrivateAudience) => audienceDays[audience] ?? personalDays ?? Number.POSITIVE_INFINITY;
  const fields = privateRulesOf(name).flatMap(({ field, audience, medicalKey, retention }) => {
    const days = Math.min(daysOf(audience), daysOf(medicalKey ? "medical" : audience));
    return retention === "keep" || !Number.isFinite(days) ? [] : { field, days, value: retention.eraseTo };
  });
  return [...groupBy(fields, ({ days }) => days)].map(([days, group]) => ({
    name,
    values: Object.fromEntries(group.map(({ field, value }) => [field, value])),
    before: instantAt(nowMs - days * DAY_MS),
  }));
}

const HOLDS_ANY = "jsonb_exists_any(private_data, ?::text[])";

function findDue(db: Db, { name, values, before }: Erasure): Promise<Id[]> {
  const notYetErased = db("journal")
    .select("entityId")
    .where({ entity: name })
    .whereNotNull("privateData")
    .whereRaw(HOLDS_ANY, [Object.keys(values)]);
  return db(tableOf(name))
    .withRecursive("expired", db.raw(EXPIRED, { before }))
    .where(dueCondition(db, name, before))
    .whereIn("id", notYetErased)
    .limit(BATCH_SIZE)
    .pluck("id");
}

/**
 * Erases entities from their table and from the journal, and gives their number. They were found without the lock, so
 * none is erased if an entry after `seq` may have made one of them current again, or put it under inquiry.
 */
async function erase(tx: Tx, { name, values }: Erasure, ids: Id[], seq: number): Promise<number> {
  const { db } = tx;
  const revival = await db("journal")
    .where("seq", ">", seq)
    .whereRaw(
      `(event in ('incident.reopened', 'incident.kept', 'incident.merged') or (entity = ? and entity_id = any(?)))`,
      [name, ids],
    )
    .first("seq");
  if (revival) return 0;

  await db(tableOf(name)).whereIn("id", ids).update(toRow(db, values));
  const entries = await selectSealedEntries(db)
    .where({ entity: name })
    .whereIn("entityId", ids)
    .whereRaw(HOLDS_ANY, [Object.keys(values)]);
  const without = (fields: Fields) =>
    Object.fromEntries(Object.entries(fields).filter(([field]) => !(field in values)));
  await rewriteEntries(tx, entries, without, { event: "details.erased", fields: { of: name, count: ids.length } });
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
  const settings = await getSettings(db);
  for (const erasure of ENTITY_NAMES.flatMap((name) => erasuresOf(name, settings, nowMs))) {
    while (!signal.aborted) {
      const { seq } = await journalHead(db);
      const ids = await findDue(db, erasure);
      if (ids.length === 0) break;
      await write(null, (tx) => erase(tx, erasure, ids, seq));
    }
  }
}
