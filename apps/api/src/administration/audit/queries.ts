import type { Change, InputOf, ResponseOf } from "@gripboard/contract";
import { ENTITIES, ENTITY_NAMES, RECORDS } from "@gripboard/contract";
import { toSnakeCase } from "../../platform/database/naming.ts";
import { toPage } from "../../platform/database/sql.ts";
import { type JournalEntry, presentEntry, selectEntries } from "../../platform/journal/entries.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { tableOf } from "../../platform/journal/tables.ts";
import type { Services } from "../../platform/services.ts";
import { whereBetween } from "./period.ts";
import { loadReferences, referencesMatching } from "./references.ts";

/** For each kind of journal entry, the table and column that hold the name of its subject. */
const NAME_COLUMNS = [
  ...ENTITY_NAMES.flatMap((entity) => {
    const column = ENTITIES[entity].namedBy;
    return column ? { entity, table: tableOf(entity), column } : [];
  }),
  ...Object.entries(RECORDS).flatMap(([entity, { namedBy }]) => (namedBy ? { entity, ...namedBy } : [])),
];

const NAME_CASES = NAME_COLUMNS.map(
  ({ entity, table, column }) =>
    `when '${entity}' then (select ${toSnakeCase(column)} from ${toSnakeCase(table)} where id = entity_id)`,
);

/** SQL for the current name of an entry's subject, or else the name that the entry recorded. */
const SUBJECT = `coalesce(
  case entity ${NAME_CASES.join(" ")} end,
  data ->> 'callSign', data ->> 'name', data ->> 'code'
)`;

/** An entry's fields as the trail shows them: the empty ones of something new are left out. */
const SHOWN_FIELDS = `
  select key, value from jsonb_each(data || case when entity in ('details', 'mentions') then '{}' else coalesce(private_data, '{}') end)
  where not ((jsonb_exists(data, 'id') or event like '%.added') and value in ('null', 'false', '[]', '{}'))`;

/** `terms` are the events, fields and codes for which a screen shows a label with this word in it. */
const HAS_WORD = `(
  strpos(lower(concat_ws(' ', event, ${SUBJECT}, system, (select name from users where id = actor_id))), lower(:word)) > 0
  or entity = any(:terms) or split_part(event, '.', 2) = any(:terms) or 'incidentId ' || incident_id = any(:references)
  or entity = 'assignment' and 'assignmentId ' || entity_id = any(:references)
  or exists (
    select from (${SHOWN_FIELDS}) shown
    where key = any(:terms) or strpos(lower(key || ' ' || value::text), lower(:word)) > 0 or exists (
      select from jsonb_path_query(value, 'lax $.** \\? (@.type() == "string" || @.type() == "number")') leaf
      where leaf #>> '{}' = any(:terms) or regexp_replace(key, 'Ids$', 'Id') || ' ' || leaf::text = any(:references)
    )
  )
)`;

const MAX_WORDS = 8;

export async function listAuditTrail(
  { db, config }: Services<"db" | "config">,
  { userId, entity, id, q = "", means = "", limit, after, ...period }: InputOf<"listAuditTrail">["query"],
  reader: Reader,
): Promise<ResponseOf<"listAuditTrail">> {
  const query = selectEntries(db)
    .select<(JournalEntry & { subject: string | null })[]>(db.raw(`${SUBJECT} as subject`))
    .orderBy("recordedAt", "desc")
    .orderBy("seq", "desc")
    .limit(limit + 1);
  if (after) query.whereRaw("(recorded_at, seq) < (select recorded_at, seq from journal where seq = ?)", after);
  if (userId) query.where("actorId", userId);
  // An incident's audit trail includes the entries of its calls, actions and other parts.
  if (entity === "incident" && id !== undefined) query.where("incidentId", id);
  else query.where({ ...(entity && { entity }), ...(id !== undefined && { entityId: id }) });
  whereBetween(query, "recordedAt", period, config.timeZone);
  for (const [index, word] of (q.match(/\S+/g) ?? []).slice(0, MAX_WORDS).entries()) {
    const terms = means.split(";")[index]?.split(",").filter(Boolean) ?? [];
    query.whereRaw(HAS_WORD, { word, terms, references: await referencesMatching(db, word, terms) });
  }

  const entries = (await query).map((entry) => ({ ...presentEntry(entry, reader), subject: entry.subject }));
  const fieldsOf = ({ entity, id, data, overtaken, incidentId }: Change) => ({
    incidentId,
    ...(entity === "assignment" && { assignmentId: id }),
    ...data,
    ...overtaken,
  });
  const referencesOf = await loadReferences(db, entries.map(fieldsOf));
  const items = entries.map((entry) => ({ ...entry, references: referencesOf(fieldsOf(entry)) }));
  return toPage(items, limit, ({ seq }) => seq);
}
