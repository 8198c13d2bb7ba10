import type { BodyOf, Fields, Id } from "@gripboard/contract";
import {
  ENTITIES,
  ERASED_TEXT,
  freeTextFieldsOf,
  groupBy,
  isEntityName,
  isRecordName,
  RECORDS,
} from "@gripboard/contract";
import type { StoredEntry } from "../../platform/chain/hashes.ts";
import { selectSealedEntries } from "../../platform/chain/hashes.ts";
import { rewriteEntries } from "../../platform/chain/rewrite.ts";
import type { Db } from "../../platform/database/sql.ts";
import { updateRow } from "../../platform/database/sql.ts";
import { tableOf } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import type { Pattern } from "./pattern.ts";
import { patternFor } from "./pattern.ts";
import { incidentsOf } from "./search.ts";
import { linesWith, rewritten } from "./texts.ts";

type Request = BodyOf<"eraseMentions">;
type Item = Request["items"][number];

/** Each command deals with this many fields, so that dispatchers' commands can run between them. */
const BATCH_SIZE = 20;

function presentTableOf(entity: string): string {
  if (isEntityName(entity)) return tableOf(entity);
  return found((isRecordName(entity) && RECORDS[entity].personal?.table) || undefined, "table");
}

async function refuseUnderInquiry(db: Db, items: Item[]): Promise<void> {
  for (const [entity, group] of groupBy(items, (item) => item.entity)) {
    const kept = (
      await incidentsOf(
        db,
        entity,
        group.map(({ id }) => id),
      )
    ).find((each) => each.underInquiry);
    if (kept) throw new Refusal("under-inquiry", { incidentId: kept.incidentId });
  }
}

/** Gives the number of fields that held the name. Nothing is journalled for those that didn't. */
async function eraseSome(tx: Tx, items: Item[], pattern: Pattern, { reason, replacement }: Request): Promise<number> {
  const { db } = tx;
  await refuseUnderInquiry(db, items);
  const entries = await selectSealedEntries(db).whereIn(
    ["entity", "entityId"],
    items.map(({ entity, id }) => [entity, id]),
  );
  const isAbout = (item: Item, entry: StoredEntry) => item.entity === entry.entity && item.id === entry.entityId;
  const holding = items.filter((item) =>
    entries.some(
      (entry) =>
        isAbout(item, entry) &&
        linesWith(item, entry.privateData?.[item.field] ?? entry.data[item.field], pattern).length > 0,
    ),
  );
  if (holding.length === 0) return 0;

  function newValue(item: Item, value: unknown): unknown {
    const result = rewritten(item, value, pattern, replacement);
    // History must still fold afterwards.
    if (isEntityName(item.entity) && !ENTITIES[item.entity].schema.shape[item.field].safeParse(result).success)
      throw badField("replacement", "invalid");
    return result;
  }
  for (const item of holding) {
    const table = presentTableOf(item.entity);
    const row = await db(table).where({ id: item.id }).first();
    if (row?.[item.field]) await updateRow(db, table, item.id, { [item.field]: newValue(item, row[item.field]) });
    // A document is downloaded under a copy of its link's name.
    if (item.entity === "link" && item.field === "name" && row?.documentId)
      await updateRow(db, "documents", row.documentId, { name: newValue(item, row.name) });
  }
  const rewrite = (fields: Fields, entry: StoredEntry): Fields => {
    const own = holding.filter((item) => isAbout(item, entry) && item.field in fields);
    return { ...fields, ...Object.fromEntries(own.map((item) => [item.field, newValue(item, fields[item.field])])) };
  };
  await rewriteEntries(tx, entries, rewrite, {
    event: replacement ? "mentions.corrected" : "mentions.erased",
    fields: { reason: withoutName(reason, pattern), items: holding },
  });
  return holding.length;
}

const withoutName = (reason: string, { anyWord }: Pattern) => reason.replace(anyWord, ERASED_TEXT);

/** It takes no idempotency key, whose hash would hold the name. Sent again, it finds less or nothing to do. */
export async function eraseMentions({ db, write }: Services<"db" | "write">, userId: Id, request: Request) {
  for (const [index, { entity, field }] of request.items.entries())
    if (!freeTextFieldsOf(entity).includes(field)) throw badField(`items.${index}.field`, "not-erasable");
  const items = [...new Map(request.items.map((item) => [`${item.entity} ${item.id} ${item.field}`, item])).values()];
  await refuseUnderInquiry(db, items);
  const pattern = patternFor(request);
  let changed = 0;
  while (items.length > 0) {
    const batch = items.splice(0, BATCH_SIZE);
    changed += await write({ userId }, (tx) => eraseSome(tx, batch, pattern, request));
  }
  return { changed };
}
