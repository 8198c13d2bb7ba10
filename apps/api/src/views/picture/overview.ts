import {
  filterById,
  type Id,
  instantAt,
  listsOf,
  OVERVIEW_NAMES,
  type Overview,
  PARTS_FOR_ALL_DESKS,
} from "@gripboard/contract";
import { loadCurrentIncidents, prepareToPresent, presentAll, withStandalone } from "../../dispatch/incidents/whole.ts";
import { regionFilter } from "../../geo/regions/membership.ts";
import { locateTeams } from "../../organisation/teams/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import { inSnapshot, rowsOf } from "../../platform/database/sql.ts";
import { journalHead } from "../../platform/journal/entries.ts";
import { invitedIds } from "../../platform/journal/partners.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { tableOf } from "../../platform/journal/tables.ts";
import { found } from "../../platform/refusal.ts";

/** The SQL condition that an incident has a part, such as a plume, which every desk must see. */
export const reachesAllDesks = (incidentId: string): string =>
  PARTS_FOR_ALL_DESKS.map((name) => `exists (select from ${tableOf(name)} where incident_id = ${incidentId})`).join(
    " or ",
  );

/** All teams are in it, since a faster one from beyond the border is still offered. */
export function getOverview(pool: Db, who: Reader, nowMs: number, regionId?: Id): Promise<Overview> {
  return inSnapshot(pool, async (db) => {
    const head = await journalHead(db);
    const at = instantAt(nowMs);
    const inRegion = await regionFilter(db, regionId);
    const isPartner = who.role === "partner";
    const incidentIds = await db("incidents")
      .where({ state: "open" })
      .where((some) => isPartner && some.whereIn("id", invitedIds(who)))
      .whereRaw(`(${inRegion("incidents.location", "incidents.division_id")} or ${reachesAllDesks("incidents.id")})`)
      .pluck("id");
    const callIds = new Set(
      await db("calls").where({ state: "unprocessed" }).whereRaw(inRegion("calls.location")).pluck("id"),
    );
    const loaded = await withStandalone(db, await loadCurrentIncidents(db, incidentIds, { forOverview: true }), at);
    const call = filterById(loaded.call, ({ id, state }) => state !== "unprocessed" || callIds.has(id));
    const { world, reader } = await prepareToPresent(db, { ...loaded, call }, who);
    return {
      seq: head.seq,
      seqRecordedAt: head.recordedAt,
      at,
      ...listsOf(OVERVIEW_NAMES, (name) => presentAll(world, name, reader)),
      teams: isPartner ? [] : await locateTeams(db, nowMs),
    };
  });
}

export async function countIncidents(db: Db, regionId?: Id): Promise<{ inside: number; outside: number }> {
  const inRegion = await regionFilter(db, regionId);
  const [counts] = await rowsOf<{ inside: number; outside: number }>(
    db,
    `select count(*) filter (where is_inside) as inside, count(*) filter (where is_inside is not true) as outside
     from (select ${inRegion("incidents.location", "incidents.division_id")} as is_inside from incidents where state = 'open') open`,
  );
  return found(counts, "region");
}
