import { BLOCKED_ROAD, ENTITIES, ENTITY_NAMES, KEYS, type LookupList } from "@gripboard/contract";
import { type Db, rowsOf } from "../database/sql.ts";

/** The codes that the program, or a script written against it, counts on. */
const NEEDED: { [List in LookupList]?: RegExp } = {
  "action-kinds": /^(fire|medical-home|medical-road|police|civil-defence)$/,
  "team-types": /^(pump|ambulance|police-car|civil-defence-crew|measuring)$/,
  "place-types": /^(station|hospital|hydrant|shelter|school|care-home|risk-object|vulnerable-object)$/,
  "drawing-types": new RegExp(`^${BLOCKED_ROAD}$`),
  processes: /^(1?\d|2[0-5])$/,
  "grip-levels": /./,
};

export const isNeeded = (list: LookupList, code: string): boolean => NEEDED[list]?.test(code) ?? false;

/** A query that gives JSON, and the path in that JSON at which a list's codes stand. */
type Mention = { list: LookupList; source: string; path: string };

/** What an entity once held is still shown in its log and in a replay, so its entries count and not its table. */
const IN_ENTITIES: Mention[] = ENTITY_NAMES.flatMap((entity) =>
  Object.entries(ENTITIES[entity].fields).flatMap(([field, rule]) =>
    Object.entries(rule?.codes ?? {}).map(([path, list]) => ({
      list,
      source: `select data || coalesce(private_data, '{}') from journal where entity = '${entity}'`,
      path: path ? `${field}.${path}` : field,
    })),
  ),
);

const RESPONSE_PLANS = "select plans from call_types";

/** The other places where no foreign key guards a code. */
const IN_TABLES: Mention[] = [
  { list: "processes", source: "select usual_processes from disaster_types", path: "" },
  { list: "command-teams", source: "select teams from grip_levels", path: "" },
  { list: "priorities", source: "select norms from services", path: KEYS },
  { list: "priorities", source: "select distinct to_jsonb(priority) from past_calls", path: "" },
  { list: "priorities", source: RESPONSE_PLANS, path: "*.priority" },
  { list: "action-kinds", source: RESPONSE_PLANS, path: "*.kind" },
  { list: "team-types", source: RESPONSE_PLANS, path: "*.needs.type" },
  { list: "scales", source: RESPONSE_PLANS, path: KEYS },
  { list: "damage-kinds", source: "select circles from plan_items", path: "kind" },
];

export async function isMentioned(db: Db, list: LookupList, code: string): Promise<boolean> {
  for (const { source, path } of [...IN_TABLES, ...IN_ENTITIES].filter((mention) => mention.list === list)) {
    const rows = await rowsOf(
      db,
      `select 1 from (${source}) found (fields)
       where jsonb_path_match(fields, :test::text::jsonpath, jsonb_build_object('code', :code::text), true) limit 1`,
      { test: `${path ? `$.${path}` : "$"} == $code`, code },
    );
    if (rows.length > 0) return true;
  }
  return false;
}
