import type { Id, Instant, LonLat } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

/** `parking` is where the road comes nearest to the goal. */
export type TeamGoal = { teamId: Id; since: Instant; goal: LonLat; parking: LonLat };

/** A team within this distance of its goal has arrived. Fixes and addresses can both be off by tens of metres. */
const ARRIVAL_RADIUS_M = 75;

/** The arrival radius in degrees, rounded up. The fixes of a team that has never been this near are not read. */
const ARRIVAL_RADIUS_DEG = 0.001;

/** A team that has left again within this time was only driving past. */
const MIN_STAY_SECONDS = 60;

/** Returns each team's arrival time according to its fixes. It must still be at its goal, or have stayed a while. */
export async function detectArrivals(db: Db, teams: TeamGoal[]): Promise<Map<Id, Instant>> {
  if (teams.length === 0) return new Map();
  const rows = teams.map(({ teamId, since, goal, parking }) => ({
    team_id: teamId,
    since,
    targets: JSON.stringify({ type: "MultiPoint", coordinates: [goal, parking] }),
  }));
  const arrivals = await rowsOf<{ teamId: Id; arrivedAt: Instant }>(
    db,
    `with fixes as (
       select team_id, observed_at, st_dwithin(location::geography, targets, ${ARRIVAL_RADIUS_M}, false) as is_there
       from (
         select team_id, since, shape::geography as targets
         from json_to_recordset(:rows) as heading (team_id integer, since timestamptz, targets text),
              st_geomfromgeojson(targets) as shape
         where exists (
           select from position_boxes where team_id = heading.team_id and slot >= position_slot(since)
             and st_expand(st_makeenvelope(west, south, east, north, 4326), ${ARRIVAL_RADIUS_DEG} / cosd(least(abs(north), 89)), ${ARRIVAL_RADIUS_DEG}) && shape
         ) offset 0
       ) heading
       join positions using (team_id) where observed_at >= since and coalesce(accuracy_m, 0) <= ${ARRIVAL_RADIUS_M}
     ), visits as (
       select *, count(*) filter (where not is_there) over (partition by team_id order by observed_at) as visit,
              max(observed_at) over (partition by team_id) as last_fix_at
       from fixes
     )
     select distinct on (team_id) team_id, min(observed_at) as arrived_at
     from visits where is_there group by team_id, visit
     having max(observed_at) = max(last_fix_at) or max(observed_at) - min(observed_at) >= '${MIN_STAY_SECONDS} seconds'
     order by team_id, visit`,
    { rows: JSON.stringify(rows) },
  );
  return new Map(arrivals.map(({ teamId, arrivedAt }) => [teamId, arrivedAt]));
}
