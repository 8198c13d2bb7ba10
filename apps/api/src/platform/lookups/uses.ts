import type { RecordName } from "@gripboard/contract";
import { BLOCKED_ROAD, ENTITIES, ENTITY_NAMES, KEYS, type LookupList } from "@gripboard/contract";
import { type Db, rowsOf } from "../database/sql.ts";

/** These codes can't be removed, because Gripboard or scripts that use its API depend on them. */
const REQUIRED_CODES: { [List in LookupList]?: RegExp } = {
  "action-kinds": /^(fire|medical-home|medical-road|police|civil-defence)$/,
  "team-types": /^(pump|ambulance|police-car|civil-defence-crew|measuring)$/,
  "place-types": /^(station|hospital|hydrant|shelter|school|care-home|risk-object|vulnerable-object)$/,
  "drawing-types": new RegExp(`^${BLOCKED_ROAD}$`),
  processes: /^(1?\d|2[0-5])$/,
  "grip-levels": /./,
};

export const isRequiredCode = (list: LookupList, code: string): boolean => REQUIRED_CODES[list]?.test(code) ?? false;

/** A place where a list's codes are used: a query that returns JSON, and the path to the codes in that JSON. */
type CodeUse = { list: LookupList; source: string; path: string };

/** The journal is searched instead of the entity tables, because logs and replays still show an entity's old values. */
const USES_IN_ENTITIES: CodeUse[] = ENTITY_NAMES.flatMap((entity) =>
  Object.entries(ENTITIES[entity].fields).flatMap(([field, rule]) =>
    Object.entries(rule?.codes ?? {}).map(([path, list]) => ({
      list,
      source: `select data || coalesce(private_data, '{}') from journal where entity = '${entity}' and seq > :afterSeq`,
      path: path ? `${field}.${path}` : field,
    })),
  ),
);

const changed = (record: RecordName) =>
  `:afterSeq = 0 or exists (select from journal where seq > :afterSeq and entity = '${record}')`;

const RESPONSE_PLANS = "select plans from call_types";

/** The other uses of codes that no foreign key protects. */
const USES_IN_TABLES: CodeUse[] = [
  { list: "processes", source: "select usual_processes from disaster_types", path: "" },
  { list: "command-teams", source: "select teams from grip_levels", path: "" },
  { list: "functions", source: "select functions from users", path: "" },
  { list: "functions", source: "select to_jsonb(function_code) from checklist_items", path: "" },
  { list: "services", source: "select services from users", path: "" },
  { list: "qualifications", source: "select qualifications from users", path: "" },
  { list: "priorities", source: "select norms from services", path: KEYS },
  {
    list: "priorities",
    source: `select distinct to_jsonb(priority) from past_calls where ${changed("calls")}`,
    path: "",
  },
  { list: "priorities", source: RESPONSE_PLANS, path: "*.priority" },
  { list: "action-kinds", source: RESPONSE_PLANS, path: "*.kind" },
  { list: "team-types", source: RESPONSE_PLANS, path: "*.needs.type" },
  { list: "scales", source: RESPONSE_PLANS, path: KEYS },
  { list: "damage-kinds", source: `select circles from plan_items where ${changed("plan")}`, path: "kind" },
];

/** With `afterSeq`, the large tables are only searched for what has changed since that journal entry. */
export async function isCodeInUse(db: Db, list: LookupList, code: string, afterSeq = 0): Promise<boolean> {
  for (const { source, path } of [...USES_IN_TABLES, ...USES_IN_ENTITIES].filter((use) => use.list === list)) {
    const rows = await rowsOf(
      db,
      `select 1 from (${source}) found (fields)
       where jsonb_path_match(fields, :test::text::jsonpath, jsonb_build_object('code', :code::text), true) limit 1`,
      { test: `${path ? `$.${path}` : "$"} == $code`, code, afterSeq },
    );
    if (rows.length > 0) return true;
  }
  return false;
}
