import type { Id, Mention, MentionSearch } from "@gripboard/contract";
import { ENTITIES, freeTextFieldsOf, groupBy, isEntityName, MAX_MENTIONS } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { journalHead, selectEntries } from "../../platform/journal/entries.ts";
import { tableOf } from "../../platform/journal/tables.ts";
import type { ReportProgress } from "../../platform/threads/tasks.ts";
import { patternFor } from "./pattern.ts";
import { linesWith } from "./texts.ts";

/** The journal is read in stretches of this many entries, so that no statement keeps the embedded database for long. */
const STRETCH = 5000;

const MAX_TEXTS = 20;

/** The incident that an entity now belongs to, and whether that is under inquiry. */
export async function incidentsOf(db: Db, entity: string, ids: Id[]) {
  const column = entity === "incident" ? "id" : "incidentId";
  const isPart = isEntityName(entity) && column in ENTITIES[entity].schema.shape;
  if (!isPart && entity !== "emergency") return [];
  return rowsOf<{ id: Id; incidentId: Id; underInquiry: boolean }>(
    db,
    `with recursive line as (
       select id, :column: as incident_id from :table: where id = any(:ids)
       union select line.id, merged_into_id from line join incidents on incidents.id = line.incident_id
     )
     select line.id, incident_id, under_inquiry from line join incidents on incidents.id = incident_id
     where merged_into_id is null`,
    { column, table: isPart ? tableOf(entity) : "emergencyAccesses", ids },
  );
}

/** The journal holds every value that a field has had, so the tables need no search of their own. */
export async function findMentions(db: Db, search: MentionSearch, onProgress: ReportProgress) {
  const pattern = patternFor(search);
  const mentions = new Map<string, Mention>();
  const last = (await journalHead(db)).seq;
  for (let after = 0; after < last && mentions.size <= MAX_MENTIONS; after += STRETCH) {
    const entries = await selectEntries(db)
      .whereBetween("seq", [after + 1, after + STRETCH])
      .whereRaw("concat(data, private_data) ~ ?", pattern.rough)
      .orderBy("seq");
    for (const { entity, id, data, privateData, recordedAt } of entries) {
      for (const field of freeTextFieldsOf(entity)) {
        const lines = linesWith({ entity, field }, privateData?.[field] ?? data[field], pattern);
        if (lines.length === 0) continue;
        const key = `${entity} ${id} ${field}`;
        const known = mentions.get(key) ?? {
          entity,
          id,
          field,
          recordedAt,
          incidentId: null,
          underInquiry: false,
          texts: [],
        };
        mentions.set(key, { ...known, texts: [...new Set([...known.texts, ...lines])].slice(0, MAX_TEXTS) });
      }
    }
    onProgress(after / last);
  }

  const items = [...mentions.values()].slice(0, MAX_MENTIONS);
  for (const [entity, group] of groupBy(items, (item) => item.entity)) {
    const incidents = await incidentsOf(
      db,
      entity,
      group.map(({ id }) => id),
    );
    for (const item of group)
      Object.assign(
        item,
        incidents.find(({ id }) => id === item.id),
      );
  }
  return { items, next: null, isCut: mentions.size > MAX_MENTIONS };
}
