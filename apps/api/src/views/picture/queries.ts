import {
  type Id,
  incidentsWithin,
  instantAt,
  isInForce,
  isTeamWithin,
  type Picture,
  partLists,
  type World,
  withoutClosed,
} from "@gripboard/contract";
import { earliest } from "../../platform/clock.ts";
import { type Db, inSnapshot } from "../../platform/database/sql.ts";
import { drawingsInForce } from "../../dispatch/drawings/queries.ts";
import { incidentsNow, presentAll, withCountsAndAreas } from "../../dispatch/incidents/whole.ts";
import { journalHead } from "../../platform/journal/entries.ts";
import { incidentsAt, type Moment } from "../../platform/journal/history.ts";
import { aliveBetween } from "../../platform/journal/lifespans.ts";
import type { Reader } from "../../platform/journal/privacy.ts";
import { loadRegionTest } from "../../geo/regions/membership.ts";
import { waitingSignals } from "../../dispatch/signals/queries.ts";
import { locateTeams } from "../../organisation/teams/queries.ts";

/** One snapshot gives the picture and its number, so the live feed can go on from exactly there. */
export function getPicture(pool: Db, reader: Reader, nowMs: number, moment?: Moment, regionId?: Id): Promise<Picture> {
  return inSnapshot(pool, async (db) => {
    const head = await journalHead(db, moment?.knownAt);
    const at = moment?.at ?? instantAt(nowMs);
    const everything = await (moment ? openAt(db, moment) : openNow(db));
    const holds = await loadRegionTest(db, regionId);
    const world = regionId ? incidentsWithin(everything, holds) : everything;
    const teams = await locateTeams(db, nowMs, moment);
    const drawings = moment ? presentAll(world, "drawing", reader) : await drawingsInForce(db, at);
    return {
      seq: head.seq,
      seqRecordedAt: head.recordedAt,
      at,
      incidents: await withCountsAndAreas(db, world, reader, moment),
      ...partLists((name) => presentAll(world, name, reader)),
      drawings: drawings.filter((drawing) => isInForce(drawing, Date.parse(at))),
      teams: teams.filter((team) => isTeamWithin(world, team, team.position, holds)),
      signals: moment ? presentAll(world, "signal", reader) : await waitingSignals(db),
    };
  });
}

export async function openNow(db: Db): Promise<World> {
  const incidentIds = await db("incidents").where({ state: "open" }).pluck("id");
  const callIds = await db("calls").where({ state: "unprocessed" }).pluck("id");
  return incidentsNow(db, incidentIds, callIds);
}

async function openAt(db: Db, moment: Moment): Promise<World> {
  // What had not been recorded as ended by `knownAt` still counts as open, however much later `at` is.
  const alive = await aliveBetween(db, earliest(moment.knownAt, moment.at), moment.at);
  const incidentIds = alive.filter(({ entity }) => entity === "incident").map(({ id }) => id);
  return withoutClosed(await incidentsAt(db, moment, incidentIds, alive));
}
