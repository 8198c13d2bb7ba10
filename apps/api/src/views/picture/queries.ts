import {
  ENTITY_NAMES,
  type Id,
  incidentsWithin,
  instantAt,
  isInForce,
  isTeamWithin,
  listsOf,
  type Picture,
  type World,
  withoutClosed,
} from "@gripboard/contract";
import { loadOpenWorld, prepareToPresent, presentAll, withCountsAndAreas } from "../../dispatch/incidents/whole.ts";
import { rankCalls } from "../../dispatch/response-plans/queries.ts";
import { loadRegionTest } from "../../geo/regions/membership.ts";
import { locateTeams } from "../../organisation/teams/queries.ts";
import { earliest } from "../../platform/clock.ts";
import { type Db, inSnapshot } from "../../platform/database/sql.ts";
import { journalHead } from "../../platform/journal/entries.ts";
import { incidentsAt, type Moment } from "../../platform/journal/history.ts";
import { aliveBetween } from "../../platform/journal/lifespans.ts";
import type { Reader } from "../../platform/journal/reader.ts";

/** The picture and its `seq` come from one snapshot, so the live feed can continue from exactly that entry. */
export function getPicture(pool: Db, who: Reader, nowMs: number, moment?: Moment, regionId?: Id): Promise<Picture> {
  return inSnapshot(pool, async (db) => {
    const head = await journalHead(db, moment?.knownAt);
    const at = moment?.at ?? instantAt(nowMs);
    const everything = await (moment ? openAt(db, moment) : loadOpenWorld(db, at));
    const isInRegion = await loadRegionTest(db, regionId);
    const local = regionId ? incidentsWithin(everything, isInRegion) : everything;
    const { world, reader } = await prepareToPresent(db, local, who);
    const teams = who.role === "partner" ? [] : await locateTeams(db, nowMs, moment);
    const lists = listsOf(ENTITY_NAMES, (name) => presentAll(world, name, reader));
    return {
      seq: head.seq,
      seqRecordedAt: head.recordedAt,
      at,
      ...lists,
      incidents: await withCountsAndAreas(db, world, reader, moment),
      calls: await rankCalls(db, lists.calls),
      drawings: lists.drawings.filter((drawing) => isInForce(drawing, Date.parse(at))),
      teams: teams.filter((team) => isTeamWithin(world, team, team.position, isInRegion)),
    };
  });
}

async function openAt(db: Db, moment: Moment): Promise<World> {
  // An entity whose end had not been recorded by `knownAt` counts as open, however much later `at` is.
  const alive = await aliveBetween(db, earliest(moment.knownAt, moment.at), moment.at);
  const incidentIds = alive.filter(({ entity }) => entity === "incident").map(({ id }) => id);
  return withoutClosed(await incidentsAt(db, moment, incidentIds, alive));
}
