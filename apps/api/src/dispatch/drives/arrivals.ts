import type { Id, Instant, LonLat } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

/** `parking` is where the road comes nearest to the goal. */
export type Heading = { teamId: Id; since: Instant; goal: LonLat; parking: LonLat };

/** A fix is off by some tens of metres, and so is an address. */
const THERE_M = 75;

/** Generously. The fixes of a team that has never been this near are not read. */
const THERE_DEG = 0.001;

/** A team that has left again within this time was only driving past. */
const STAY_SECONDS = 60;

/** When each team's fixes show that it reached its goal: it is still there, or it stayed a while. */
export async function detectArrivals(db: Db, teams: Heading[]): Promise<Map<Id, Instant>> {
  if (teams.length === 0) return new Map();
  const rows = teams.map(({ teamId, since, goal, parking }) => ({
    team_id: teamId,
    since,
    spots: JSON.stringify({ type: "MultiPoint", coordinates: [goal, parking] }),
  }));
  const arrivals = await rowsOf<{ teamId: Id; arrivedAt: Instant }>(
    db,
    `with fixes as (
       select team_id, observed_at, st_dwithin(location::geography, spots, ${THERE_M}, false) as is_there
       from (
         select team_id, since, shape::geography as spots
         from json_to_recordset(:rows) as heading (team_id integer, since timestamptz, spots text),
              st_geomfromgeojson(spots) as shape
         where exists (
           select from position_boxes where team_id = heading.team_id and slot >= position_slot(since)
             and st_expand(st_makeenvelope(west, south, east, north, 4326), ${THERE_DEG} / cosd(least(abs(north), 89)), ${THERE_DEG}) && shape
         ) offset 0
       ) heading
       join positions using (team_id) where observed_at >= since
     ), visits as (
       select *, count(*) filter (where not is_there) over (partition by team_id order by observed_at) as visit,
              max(observed_at) over (partition by team_id) as last_fix_at
       from fixes
     )
     select distinct on (team_id) team_id, min(observed_at) as arrived_at
     from visits where is_there group by team_id, visit
     having max(observed_at) = max(last_fix_at) or max(observed_at) - min(observed_at) >= '${STAY_SECONDS} seconds'
     order by team_id, visit`,
    { rows: JSON.stringify(rows) },
  );
  return new Map(arrivals.map(({ teamId, arrivedAt }) => [teamId, arrivedAt]));
}
