/*
 * Roughly where every team is, read now and then for all requests together. It only picks the teams that a question
 * may concern. Those are then read as they are now, with any whose status or details have changed since.
 */

import type { Box, Id, LocatedTeam, LonLat, Position, Team } from "@gripboard/contract";
import { DUTY_FIELDS, type Duty } from "@gripboard/contract";
import { eastwardDeg, METRES_PER_DEGREE } from "@gripboard/temporal";
import { LRUCache } from "lru-cache";
import { toSnakeCase } from "../../platform/database/naming.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import type { Services } from "../../platform/services.ts";
import { whereaboutsOf } from "./queries.ts";

const MAX_AGE_MS = 2000;

/** Reading this many at once is quicker than finding out that the nearest were not enough. */
const FEW_TEAMS = 250;

/** No team drives further than this while the roster ages. */
const DRIFT_M = 200;

/** Distances are reckoned on a flat map, which makes long ones a little too long. */
const FLAT_MAP_SHARE = 0.9;

/** A team is at its last fix or where its status puts it. */
type Spots = [id: Id, fixLon: number | null, fixLat: number | null, placeLon: number | null, placeLat: number | null];
type Roster = { seq: number; spotsByType: Record<string, Spots[] | undefined> | null };

const ROSTER_SQL = `
  select (select coalesce(max(seq), 0) from journal) as seq, json_object_agg(type, spots)::text as spots from (
    select type, json_agg(array[
      id, st_x(location)::real, st_y(location)::real,
      (status_place #>> '{location,coordinates,0}')::real, (status_place #>> '{location,coordinates,1}')::real
    ]::float8[]) as spots
    from teams left join current_positions on team_id = id where disbanded_at is null group by type
  ) types`;

/** By server, so that one which starts on a restored database knows nothing of the one before. */
const rosters = new LRUCache<Services<"db">, Roster>({
  max: 10,
  ttl: MAX_AGE_MS,
  ignoreFetchAbort: true,
  async fetchMethod({ db }) {
    const [row] = await preparedRowsOf<{ seq: number; spots: string | null }>(db, ROSTER_SQL);
    return { seq: row?.seq ?? 0, spotsByType: JSON.parse(row?.spots ?? "null") };
  },
});

/** `seq` is the last journal entry that the roster knows of. */
type Picked = { ids: Id[]; seq: number };

type Fields = Duty &
  Pick<Team, "id" | "callSign" | "type" | "status" | "assignmentId" | "stationId" | "standbyStationId" | "formedAt">;

export type TeamNow = Fields &
  Pick<LocatedTeam, "assumedPosition"> & { position: Pick<Position, "location" | "observedAt"> | null };

export const readPicked = (
  { db, clock }: Services<"db" | "clock">,
  types: string[],
  picked: Picked,
): Promise<TeamNow[]> =>
  whereaboutsOf<Fields>(
    db,
    clock(),
    `id, call_sign, type, status, assignment_id, station_id, standby_station_id, ${DUTY_FIELDS.map(toSnakeCase)}`,
    `where id = any(:ids::integer[] || array(select entity_id from journal where seq > :seq and entity = 'team'))
       and type = any(:types) and disbanded_at is null order by id`,
    { ...picked, types },
  );

async function spotsOf(services: Services<"db">, types: string[]) {
  const { seq, spotsByType } = await rosters.forceFetch(services);
  const none: Spots[] = [];
  return { seq, all: none.concat(...[...new Set(types)].map((type) => spotsByType?.[type] ?? [])) };
}

/** Picks about so many teams. Every other one is at least `beyondM` away, which is infinite if there is none. */
export async function pickNearest(services: Services<"db">, types: string[], [lon, lat]: LonLat, count: number) {
  const { seq, all } = await spotsOf(services, types);
  const scale = Math.cos((lat * Math.PI) / 180);
  const squares = new Float64Array(all.length).fill(Infinity);
  for (let row = 0; row < all.length; row++) {
    for (let column = 1; column < 5; column += 2) {
      const x = all[row]?.[column] ?? null;
      const y = all[row]?.[column + 1] ?? 0;
      if (x !== null) squares[row] = Math.min(squares[row] ?? 0, (eastwardDeg(lon, x) * scale) ** 2 + (y - lat) ** 2);
    }
  }
  const limit = all.length > FEW_TEAMS ? (squares.toSorted()[count] ?? Infinity) : Infinity;
  const ids = all.filter((_, row) => (squares[row] ?? 0) <= limit).map(([id]) => id);
  return { picked: { ids, seq }, beyondM: Math.sqrt(limit) * METRES_PER_DEGREE * FLAT_MAP_SHARE - DRIFT_M };
}

/** Picks the teams in a box, or all. */
export async function pickWithin(services: Services<"db">, types: string[], box: Box | undefined): Promise<Picked> {
  const { seq, all } = await spotsOf(services, types);
  const isIn = (x: number | null, y: number | null) =>
    !box || (x !== null && y !== null && x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3]);
  return { seq, ids: all.filter((spots) => isIn(spots[1], spots[2]) || isIn(spots[3], spots[4])).map(([id]) => id) };
}
