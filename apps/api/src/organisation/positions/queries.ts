import { type Id, instantAt, pointAt, type TeamPosition } from "@gripboard/contract";
import { isStale, locate } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import type { Moment } from "../../platform/journal/history.ts";
import { PACKED_SAMPLE, unpackSamples } from "./packed.ts";

export type StoredFix = Omit<TeamPosition, "stale">;

export const FIX_COLUMNS =
  "team_id, observed_at, st_asgeojson(location)::json as location, heading_deg, speed_m_per_s, accuracy_m";

export const withStaleFlag = (fix: StoredFix, nowMs: number): TeamPosition => ({
  ...fix,
  stale: isStale(Date.parse(fix.observedAt), nowMs),
});

/** An SQL condition for the teams in `:teamIds`, or for all teams if that is null. */
const teamFilter = (column: string) => `(:teamIds::integer[] is null or ${column} = any(:teamIds))`;

export async function currentPositions(db: Db, nowMs: number, teamIds: Id[] | null = null): Promise<TeamPosition[]> {
  const sql = `select ${FIX_COLUMNS} from current_positions where ${teamFilter("team_id")}`;
  return (await rowsOf<StoredFix>(db, sql, { teamIds })).map((fix) => withStaleFlag(fix, nowMs));
}

/** This takes two index lookups for each team, however long the history is. */
export async function positionsAt(db: Db, moment: Moment, teamIds: Id[] | null = null): Promise<TeamPosition[]> {
  const rows = await rowsOf<Omit<StoredFix, "location" | "observedAt"> & { samples: Uint8Array }>(
    db,
    `select team_id, heading_deg, speed_m_per_s, accuracy_m, earlier.sample || coalesce(later.sample, '') as samples
     from teams
     cross join lateral (
       select team_id, heading_deg, speed_m_per_s, accuracy_m, ${PACKED_SAMPLE} as sample from positions
       where team_id = teams.id and observed_at <= :at and recorded_at <= :knownAt
       order by observed_at desc limit 1
     ) earlier
     left join lateral (
       select ${PACKED_SAMPLE} as sample from positions
       where team_id = teams.id and observed_at > :at and recorded_at <= :knownAt
       order by observed_at limit 1
     ) later on true
     where ${teamFilter("teams.id")}`,
    { ...moment, teamIds },
  );
  const atMs = Date.parse(moment.at);
  return rows.flatMap(({ samples, ...details }) => {
    const [earlier, later] = unpackSamples(samples);
    if (!earlier) return [];
    const { location, stale } = locate(atMs, earlier, later);
    return { ...details, observedAt: instantAt(earlier.atMs), location: pointAt(location), stale };
  });
}
