import type { Fix, Id, Instant } from "@gripboard/contract";
import { type Db, rowsOf } from "../database/sql.ts";
import { FIX_COLUMNS, type StoredFix } from "./queries.ts";

export type TeamFix = Fix & { teamId: Id };

/** Phones keep good time, but not to the second. */
const CLOCK_SKEW_MS = 10_000;

/** Why a fix can't be believed, if it can't. A receiver without a fix reports 0,0. */
export function faultOf({ location, observedAt }: Fix, nowMs: number): "future" | "null-island" | null {
  if (Date.parse(observedAt) > nowMs + CLOCK_SKEW_MS) return "future";
  return location.coordinates.every((degrees) => degrees === 0) ? "null-island" : null;
}

/** Stores fixes of any teams in one statement, and gives those that became a team's current position. */
export function storeFixes(db: Db, fixes: TeamFix[], now: Instant): Promise<StoredFix[]> {
  const nowMs = Date.parse(now);
  const rows = fixes.map((fix) => ({
    team_id: fix.teamId,
    observed_at: fix.observedAt,
    lon: fix.location.coordinates[0],
    lat: fix.location.coordinates[1],
    heading_deg: fix.headingDeg,
    speed_m_per_s: fix.speedMPerS,
    fault: faultOf(fix, nowMs),
  }));
  return rowsOf(
    db,
    `with fixes as (
       select team_id, observed_at, :now::timestamptz as recorded_at, st_point(lon, lat, 4326) as location,
              heading_deg, speed_m_per_s, fault
       from json_to_recordset(:rows) as fix (
         team_id integer, observed_at timestamptz, lon float8, lat float8, heading_deg float8, speed_m_per_s float8,
         fault text
       )
     ), set_aside as (
       insert into set_aside_positions select * from fixes where fault is not null on conflict do nothing
     ), stored as (
       insert into positions
       select team_id, observed_at, recorded_at, location, heading_deg, speed_m_per_s from fixes where fault is null
       on conflict do nothing
       returning *
     )
     insert into current_positions as held
     select distinct on (team_id) * from stored order by team_id, observed_at desc
     on conflict (team_id) do update
       set (observed_at, recorded_at, location, heading_deg, speed_m_per_s) =
           (excluded.observed_at, excluded.recorded_at, excluded.location, excluded.heading_deg, excluded.speed_m_per_s)
       where excluded.observed_at > held.observed_at
     returning ${FIX_COLUMNS}`,
    { rows: JSON.stringify(rows), now },
  );
}
