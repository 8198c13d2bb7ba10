import type { InputOf, ResponseOf } from "@gripboard/contract";
import { type Db, toPage } from "../../platform/database/sql.ts";
import { type JournalEntry, presentEntry, selectEntries } from "../../platform/journal/entries.ts";
import type { Reader } from "../../platform/journal/privacy.ts";

const named = (column: string, table: string) => `(select ${column} from ${table} where id = entity_id)`;

const TEAM = named("call_sign", "teams");
const PLAN = named("name", "plans");

const NAMES = {
  team: TEAM,
  tracker: TEAM,
  track: TEAM,
  plan: PLAN,
  secret: PLAN,
  incident: named("title", "incidents"),
  user: named("name", "users"),
  token: named("name", "credentials"),
  place: named("name", "places"),
  department: named("name", "departments"),
  vehicle: named("code", "vehicles"),
  layer: named("name", "map_layers"),
  division: named("name", "divisions"),
  region: named("name", "regions"),
};

/** What a thing is called now, or else what its entry called it. */
const SUBJECT = `coalesce(
  case entity ${Object.entries(NAMES)
    .map(([entity, name]) => `when '${entity}' then ${name}`)
    .join(" ")} end,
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
  // The trail of an incident is that of its calls, actions and all else too.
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
