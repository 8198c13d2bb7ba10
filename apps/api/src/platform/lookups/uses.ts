import { BLOCKED_ROAD, type LookupList } from "@gripboard/contract";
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

type Place = [source: string, ...paths: string[]];

/** What a record once held is still shown in its log and in a replay. */
const entries = (...entities: string[]) =>
  `select data || coalesce(private_data, '{}') from journal where entity in ('${entities.join("', '")}')`;

const SCENES = entries("call", "incident");
const PLANS = "select plans from call_types";

/** Where no foreign key guards a code: queries that give JSON, each with the paths at which it may stand. */
const MENTIONS: { [List in LookupList]?: Place[] } = {
  "disaster-types": [[entries("incident"), "disasterType"]],
  "disaster-fields": [[entries("incident"), "particulars.keyvalue().key", "particulars.*"]],
  processes: [["select jsonb_build_object('codes', usual_processes) from disaster_types", "codes"]],
  "command-teams": [["select jsonb_build_object('codes', teams) from grip_levels", "codes"]],
  quantities: [[entries("measurement"), "asked", "results.keyvalue().key"]],
  "centre-kinds": [[entries("centre"), "kind"]],
  priorities: [
    [entries("action"), "priority"],
    [PLANS, "*.priority"],
    ["select norms from services", "keyvalue().key"],
    ["select distinct jsonb_build_object('code', priority) from past_calls", "code"],
  ],
  "action-kinds": [
    [entries("action"), "kind"],
    [PLANS, "*.kind"],
  ],
  "action-results": [[entries("action"), "result"]],
  "address-kinds": [[entries("action"), "addressKind"]],
  "team-types": [
    [entries("team", "action"), "type", "needs.type"],
    [PLANS, "*.needs.type"],
  ],
  "vehicle-types": [[SCENES, "vehicles.type"]],
  "vehicle-states": [[SCENES, "vehicles.status"]],
  "health-states": [[SCENES, "people.health"]],
  originators: [[SCENES, "originator"]],
  scales: [
    [SCENES, "scale"],
    [PLANS, "keyvalue().key"],
  ],
  "call-types": [[SCENES, "type"]],
  "drawing-types": [[entries("drawing"), "type"]],
  "dismiss-reasons": [[SCENES, "dismissReason"]],
  "damage-kinds": [["select jsonb_build_object('circles', circles) from plan_items", "circles.kind"]],
};

export async function isMentioned(db: Db, list: LookupList, code: string): Promise<boolean> {
  for (const [source, ...paths] of MENTIONS[list] ?? []) {
    const path = paths.map((each) => `$.${each} == $code`).join(" || ");
    const rows = await rowsOf(
      db,
      `select 1 from (${source}) found (fields)
       where jsonb_path_match(fields, :path::text::jsonpath, jsonb_build_object('code', :code::text), true) limit 1`,
      { path, code },
    );
    if (rows.length > 0) return true;
  }
  return false;
}
