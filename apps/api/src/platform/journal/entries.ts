import type { Change, Fields, Id, Instant, JournalEvent } from "@gripboard/contract";
import { ENTITIES, isEntityName } from "@gripboard/contract";
import type { Knex } from "knex";
import type { RowMapping } from "../database/naming.ts";
import type { Db } from "../database/sql.ts";
import { hasPrivateFields, seesFields, splitPrivate, visibleFields } from "./privacy.ts";
import type { Reader } from "./reader.ts";

export type JournalEntry = {
  seq: number;
  event: JournalEvent;
  entity: string;
  id: Id;
  incidentId: Id | null;
  data: Fields;
  privateData: Fields | null;
  overtaken: string[] | null;
  actor: string | null;
  observedAt: Instant;
  recordedAt: Instant;
};

type StoredEntry = Pick<JournalEntry, "entity" | "data" | "privateData">;

/**
 * Converts a stored entry to the current definition of its entity. A field is private if it was stored as private, or
 * if the definition has made it private since.
 */
function upgradeEntry(entry: StoredEntry): StoredEntry {
  const { entity, data, privateData } = entry;
  const upgrade = isEntityName(entity) ? ENTITIES[entity].upgrade : undefined;
  if (!upgrade && !hasPrivateFields(entity, data)) return entry;
  const upgraded = (fields: Fields) => upgrade?.(fields) ?? fields;
  const split = splitPrivate(entity, upgraded(data));
  const hidden = privateData ? { ...split.privateData, ...upgraded(privateData) } : split.privateData;
  return { ...entry, data: split.data, privateData: hidden };
}

/** The query context for every query that reads entries. */
export const UPGRADE_ENTRIES: RowMapping<StoredEntry> = { mapRow: upgradeEntry };

export function selectEntries(db: Db): Knex.QueryBuilder<object, JournalEntry[]> {
  return db("journal")
    .queryContext(UPGRADE_ENTRIES)
    .select(
      "seq",
      "event",
      "entity",
      "entityId as id",
      "incidentId",
      "data",
      "privateData",
      "overtaken",
      "observedAt",
      "recordedAt",
      db.raw("coalesce(system, (select name from users where users.id = actor_id)) as actor"),
    );
}

/** The last entry, or the last that had been recorded at some instant. */
export async function journalHead(db: Db, knownAt?: Instant): Promise<{ seq: number; recordedAt: Instant | null }> {
  const last = db("journal").first("seq", "recordedAt");
  if (knownAt) last.where("recordedAt", "<=", knownAt).orderBy("recordedAt", "desc");
  return (await last.orderBy("seq", "desc")) ?? { seq: 0, recordedAt: null };
}

/**
 * Returns an entry with only the fields that a reader may see. Pass `incidentId` for an entry that was written before
 * its entity belonged to that incident.
 */
export function presentEntry(entry: JournalEntry, reader: Reader, incidentId = entry.incidentId): Change {
  const { data: _data, privateData: _private, overtaken, ...rest } = entry;
  const fields = Object.entries(seesFields(reader, entry.entity) ? visibleFields(entry, reader, incidentId) : {});
  const fieldsWhere = (isOvertaken: boolean) =>
    Object.fromEntries(fields.filter(([name]) => (overtaken ?? []).includes(name) === isOvertaken));
  return { type: "change", ...rest, data: fieldsWhere(false), ...(overtaken && { overtaken: fieldsWhere(true) }) };
}
