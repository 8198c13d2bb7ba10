import type { Id, Instant, SetAsideReason } from "@gripboard/contract";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";
import type { CheckedFix } from "./check.ts";

/**
 * Stores fixes of any teams in one statement. With `asHistory` none becomes a team's current position,
 * so that a long transaction doesn't lock the row that live fixes need.
 */
export async function storeFixes(db: Db, checked: CheckedFix[], now: Instant, asHistory = false): Promise<void> {
  const rows = checked.map(({ fix, verdict }) => ({
    team_id: fix.teamId,
    observed_at: fix.observedAt,
    lon: fix.location.coordinates[0],
    lat: fix.location.coordinates[1],
    heading_deg: fix.headingDeg,
    speed_m_per_s: fix.speedMPerS,
    accuracy_m: fix.accuracyM,
    verdict,
  }));
  await preparedRowsOf(
    db,
    `with fixes as (
       select team_id, observed_at, :now::timestamptz as recorded_at, st_point(lon, lat, 4326) as location,
              heading_deg, speed_m_per_s, verdict, accuracy_m
       from json_to_recordset(:rows) as fix (
         team_id integer, observed_at timestamptz, lon float8, lat float8, heading_deg float8, speed_m_per_s float8,
         accuracy_m float8, verdict text
       )
     ), set_aside as (
       insert into set_aside_positions select * from fixes where verdict not in ('plausible', 'duplicate') on conflict do nothing
     ), stored as (
       insert into positions
       select team_id, observed_at, recorded_at, location, heading_deg, speed_m_per_s, accuracy_m from fixes where verdict = 'plausible'
       on conflict do nothing
       returning *
     ), boxed as (
       insert into position_boxes as box
       select team_id, position_slot(observed_at), ${asHistory},
              min(st_x(location)), min(st_y(location)), max(st_x(location)), max(st_y(location))
       from stored group by 1, 2 order by 1, 2
       on conflict (team_id, slot, imported) do update
         set (west, south, east, north) = (least(box.west, excluded.west), least(box.south, excluded.south),
                                           greatest(box.east, excluded.east), greatest(box.north, excluded.north))
     ), confirmed_jumps as (
       delete from set_aside_positions doubted using stored
       where (doubted.team_id, doubted.observed_at, reason) = (stored.team_id, stored.observed_at, 'jump')
     )
     insert into current_positions as existing
     select distinct on (team_id) * from stored where ${!asHistory} order by team_id, observed_at desc
     on conflict (team_id) do update
       set (observed_at, recorded_at, location, heading_deg, speed_m_per_s, accuracy_m) =
           (excluded.observed_at, excluded.recorded_at, excluded.location, excluded.heading_deg, excluded.speed_m_per_s,
            excluded.accuracy_m)
       where excluded.observed_at > existing.observed_at`,
    { rows: JSON.stringify(rows), now },
  );
}

export type UnusableReport = { observedAt: Instant; reason: SetAsideReason };

/** Records the reports that had no usable fix, so that a faulty tracker can be diagnosed. */
export async function setAside(db: Db, teamId: Id, reports: UnusableReport[], recordedAt: Instant): Promise<void> {
  await db("setAsidePositions")
    .insert(reports.map((report) => ({ teamId, recordedAt, ...report })))
    .onConflict()
    .ignore();
}
