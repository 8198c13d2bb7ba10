import type { InputOf, ResponseOf } from "@gripboard/contract";
import { ENTITIES, ENTITY_NAMES, RECORDS } from "@gripboard/contract";
import { toSnakeCase } from "../../platform/database/naming.ts";
import { type Db, toPage } from "../../platform/database/sql.ts";
import { type JournalEntry, presentEntry, selectEntries } from "../../platform/journal/entries.ts";
import type { Reader } from "../../platform/journal/privacy.ts";
import { tableOf } from "../../platform/journal/tables.ts";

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

export async function listAuditTrail(
  db: Db,
  { userId, entity, id, from, to, q, limit, after }: InputOf<"listAuditTrail">["query"],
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
  if (from) query.where("recordedAt", ">=", from);
  if (to) query.where("recordedAt", "<=", to);
  if (q) {
    const values = "jsonb_path_query_array(data || coalesce(private_data, '{}'), '$.*')";
    query.whereRaw(`strpos(lower(concat(${SUBJECT}, ' ', ${values})), lower(?)) > 0`, q);
  }
  const items = (await query).map((entry) => ({ ...presentEntry(entry, reader), subject: entry.subject }));
  return toPage(items, limit, ({ seq }) => seq);
}
