import type { Id, Instant, LonLat } from "@gripboard/contract";
import { FIXES_TO_CONFIRM_JUMP } from "@gripboard/temporal";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";

type FixKey = { teamId: Id; observedAt: Instant };

/**
 * A stored fix that is close in time to a new one. `placed` marks the location entered when the team was formed, which
 * is only an estimate. `doubted` marks a fix that was set aside as a jump.
 */
export type Neighbour = FixKey & {
  coordinates: LonLat;
  headingDeg: number | null;
  speedMPerS: number | null;
  accuracyM: number | null;
  trust: "plausible" | "placed" | "doubted";
};

/** An imported log is checked all at once, so it is queried in batches to let other queries run in between. */
const BATCH_SIZE = 1000;

const COLUMNS = "team_id, observed_at, location, heading_deg, speed_m_per_s, accuracy_m";

const NEIGHBOUR_COLUMNS = `team_id, observed_at, jsonb_build_array(st_x(location), st_y(location)) as coordinates, heading_deg, speed_m_per_s,
  accuracy_m, case when doubted then 'doubted' when observed_at = formed_at then 'placed' else 'plausible' end as trust`;

const CURRENT_POSITIONS = `select ${NEIGHBOUR_COLUMNS} from unnest(:teamIds::integer[]) as id, lateral (
    select *, false as doubted, (select formed_at from teams where teams.id = team_id) from current_positions latest
    where team_id = id and not exists (
      select from set_aside_positions where team_id = id and reason = 'jump' and observed_at > latest.observed_at offset 0
    ) offset 0
  ) last`;

const SURROUNDING_FIXES = `select distinct ${NEIGHBOUR_COLUMNS}
  from json_to_recordset(:fixes) as fix (id integer, at timestamptz)
  join teams using (id)
  cross join lateral (
    select (select max(observed_at) from positions where team_id = fix.id and observed_at <= at) as earlier,
           (select min(observed_at) from positions where team_id = fix.id and observed_at > at) as later
    offset 0
  ) gap
  cross join lateral (
    select ${COLUMNS}, false as doubted from positions where team_id = fix.id and observed_at = any(array[earlier, later])
    union all (
      select ${COLUMNS}, true from set_aside_positions
      where team_id = fix.id and reason = 'jump' and observed_at > coalesce(earlier, '-infinity') and observed_at < at
      order by observed_at desc limit ${FIXES_TO_CONFIRM_JUMP - 1}
    ) union all (
      select ${COLUMNS}, true from set_aside_positions
      where team_id = fix.id and reason = 'jump' and observed_at > at and observed_at < coalesce(later, 'infinity')
      order by observed_at limit ${FIXES_TO_CONFIRM_JUMP - 1}
    )
  ) neighbour`;

/**
 * Finds the stored fixes just before and after each new fix, and the nearest jumps that were set aside between them.
 */
export async function neighboursOf(db: Db, fixes: FixKey[]): Promise<Neighbour[]> {
  // Nearly every fix just follows its team's current position, which is far cheaper to read than the history.
  const neighbours = await preparedRowsOf<Neighbour>(db, CURRENT_POSITIONS, {
    teamIds: [...new Set(fixes.map(({ teamId }) => teamId))],
  });
  const lastAt = new Map(neighbours.map(({ teamId, observedAt }) => [teamId, observedAt]));
  const others = fixes.flatMap(({ teamId, observedAt }) =>
    observedAt > (lastAt.get(teamId) ?? observedAt) ? [] : { id: teamId, at: observedAt },
  );
  if (others.length === 0) return neighbours;
  for (let start = 0; start < others.length; start += BATCH_SIZE)
    neighbours.push(
      ...(await preparedRowsOf<Neighbour>(db, SURROUNDING_FIXES, {
        fixes: JSON.stringify(others.slice(start, start + BATCH_SIZE)),
      })),
    );
  return [...new Map(neighbours.map((each) => [`${each.teamId} ${each.observedAt} ${each.trust}`, each])).values()];
}
