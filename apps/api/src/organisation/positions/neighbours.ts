import type { Id, Instant, LonLat } from "@gripboard/contract";
import { FIXES_TO_CONFIRM_JUMP } from "@gripboard/temporal";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";

type Moment = { teamId: Id; observedAt: Instant };

/** Where a team was `placed` when it was formed is somebody's guess, and only a reason to doubt a fix that is far off. */
export type Neighbour = Moment & {
  spot: LonLat;
  headingDeg: number | null;
  speedMPerS: number | null;
  trust: "believed" | "placed" | "doubted";
};

/** A whole log is judged at once, and other queries must get in between. */
const BATCH_SIZE = 1000;

const COLUMNS = "team_id, observed_at, location, heading_deg, speed_m_per_s";

const DESCRIBED = `team_id, observed_at, jsonb_build_array(st_x(location), st_y(location)) as spot, heading_deg, speed_m_per_s,
  case when doubted then 'doubted' when observed_at = formed_at then 'placed' else 'believed' end as trust`;

const AFTER_THE_LAST = `select ${DESCRIBED} from unnest(:teamIds::integer[]) as id, lateral (
    select *, false as doubted, (select formed_at from teams where teams.id = team_id) from current_positions held
    where team_id = id and not exists (
      select from set_aside_positions where team_id = id and reason = 'jump' and observed_at > held.observed_at offset 0
    ) offset 0
  ) last`;

const AROUND = `select distinct ${DESCRIBED}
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

/** For each fix, the stored one before and after it, and the last jumps that were set aside between those two. */
export async function neighboursOf(db: Db, fixes: Moment[]): Promise<Neighbour[]> {
  // Nearly every fix just follows its team's current position, which is far cheaper to read than the history.
  const found = await preparedRowsOf<Neighbour>(db, AFTER_THE_LAST, {
    teamIds: [...new Set(fixes.map(({ teamId }) => teamId))],
  });
  const lastAt = new Map(found.map(({ teamId, observedAt }) => [teamId, observedAt]));
  const others = fixes.flatMap(({ teamId, observedAt }) =>
    observedAt > (lastAt.get(teamId) ?? observedAt) ? [] : { id: teamId, at: observedAt },
  );
  if (others.length === 0) return found;
  for (let start = 0; start < others.length; start += BATCH_SIZE)
    found.push(
      ...(await preparedRowsOf<Neighbour>(db, AROUND, {
        fixes: JSON.stringify(others.slice(start, start + BATCH_SIZE)),
      })),
    );
  return [...new Map(found.map((each) => [`${each.teamId} ${each.observedAt} ${each.trust}`, each])).values()];
}
