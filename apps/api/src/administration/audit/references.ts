import { type Fields, groupBy, type Id, type LookupList, type ResponseOf } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

/* The names behind the ids that entries hold. */

type Source = { table: string; name: string; list?: LookupList; fields: string };

/** `fields` are those that hold such an id, in the singular and without `Id`. */
const SOURCES: Source[] = [
  {
    table: "users",
    name: "name",
    fields: "user author takenBy leader member owner deputy dispatcher enteredBy partner handler finisher",
  },
  { table: "teams", name: "call_sign", fields: "team fromTeam" },
  { table: "departments", name: "name", fields: "department" },
  { table: "vehicles", name: "code", fields: "vehicle" },
  { table: "divisions", name: "name", fields: "division parent" },
  { table: "regions", name: "name", fields: "region" },
  { table: "places", name: "name", fields: "place station standbyStation hospital" },
  { table: "centres", name: "name", fields: "centre" },
  { table: "surges", name: "name", fields: "surge" },
  { table: "documents", name: "name", fields: "document" },
  { table: "assignments", name: "call_sign", fields: "assignment relieves" },
  { table: "pages", name: "name", fields: "replaces" },
  { table: "calls", name: "address", fields: "call" },
  { table: "actions", name: "kind", list: "action-kinds", fields: "action" },
  { table: "incident_processes", name: "code", list: "processes", fields: "process" },
  { table: "convenings", name: "team", list: "command-teams", fields: "convening" },
  { table: "meetings", name: "team", list: "command-teams", fields: "meeting" },
  { table: "incidents", name: "concat_ws(' ', '#' || id, coalesce(title, address))", fields: "incident associated" },
];

const fieldsOf = ({ fields }: Source) => fields.split(" ").map((field) => `${field}Id`);

const SOURCE_OF_FIELD = new Map(SOURCES.flatMap((source) => fieldsOf(source).map((field) => [field, source] as const)));

function idsIn(value: unknown, key = ""): { field: string; id: Id }[] {
  const field = key.replace(/Ids$/, "Id");
  if (Array.isArray(value)) return SOURCE_OF_FIELD.has(field) ? value.flatMap((item) => idsIn(item, field)) : [];
  if (typeof value === "number") return SOURCE_OF_FIELD.has(field) ? [{ field, id: value }] : [];
  return typeof value === "object" ? Object.entries(value ?? {}).flatMap(([name, inner]) => idsIn(inner, name)) : [];
}

type References = ResponseOf<"listAuditTrail">["items"][number]["references"];

/** Loads the names for many entries at once, and gives the function that picks those of one. */
export async function loadReferences(db: Db, all: Fields[]): Promise<(fields: Fields) => References> {
  const names = new Map<string, string>();
  const wanted = groupBy(
    all.flatMap((fields) => idsIn(fields)),
    ({ field }) => SOURCE_OF_FIELD.get(field),
  );
  for (const source of SOURCES.filter((each) => wanted.has(each))) {
    const rows = await rowsOf<{ id: Id; name: string | null }>(
      db,
      `select id, ${source.name} as name from ${source.table} where id = any(:ids)`,
      { ids: [...new Set(wanted.get(source)?.map(({ id }) => id))] },
    );
    for (const { id, name } of rows) if (name) names.set(`${source.table} ${id}`, name);
  }
  return (fields) =>
    Object.fromEntries(
      idsIn(fields).flatMap(({ field, id }) => {
        const source = SOURCE_OF_FIELD.get(field);
        const name = names.get(`${source?.table} ${id}`);
        return name ? [[`${field} ${id}`, { name, list: source?.list ?? null }]] : [];
      }),
    );
}

/** A search looks at this many of each kind of name, the newest first. */
const MAX_NAMED = 500;

/** For the fields that refer to something with this word in its name or with one of these codes: `field id` of each. */
export async function referencesMatching(db: Db, word: string, codes: string[]): Promise<string[]> {
  const searches = SOURCES.map(
    ({ table, name, list }, index) => `(
      select ${index} as source, id from ${table}
      where ${list ? `${name} = any(:codes)` : `strpos(lower(${name}), lower(:word)) > 0`} order by id desc limit ${MAX_NAMED}
    )`,
  );
  const rows = await rowsOf<{ source: number; id: Id }>(db, searches.join(" union all "), { word, codes });
  return SOURCES.flatMap((source, index) =>
    rows.filter((row) => row.source === index).flatMap(({ id }) => fieldsOf(source).map((field) => `${field} ${id}`)),
  );
}
