import type { Id, Instant, Point, TeamPosition } from "@gripboard/contract";
import { isStale, locate } from "@gripboard/temporal";
import { type Db, rowsOf } from "../database/sql.ts";
import type { Moment } from "../journal/history.ts";

export type StoredFix = Omit<TeamPosition, "stale">;

export const FIX_COLUMNS = "team_id, observed_at, st_asgeojson(location)::json as location, heading_deg, speed_m_per_s";

export const withAge = (fix: StoredFix, nowMs: number): TeamPosition => ({
  ...fix,
  stale: isStale(Date.parse(fix.observedAt), nowMs),
});

export async function currentPositions(db: Db, nowMs: number, teamId: Id | null = null): Promise<TeamPosition[]> {
  const fixes = await rowsOf<StoredFix>(
    db,
    `select ${FIX_COLUMNS} from current_positions where :teamId::integer is null or team_id = :teamId`,
    { teamId },
  );
  return fixes.map((fix) => withAge(fix, nowMs));
}

/** Two index probes for each team, however long the history is. */
export async function positionsAt(db: Db, moment: Moment, teamId: Id | null = null): Promise<TeamPosition[]> {
  const rows = await rowsOf<StoredFix & { nextAt: Instant | null; nextLocation: Point | null }>(
    db,
    `select earlier.*, later.*
     from teams
     cross join lateral (
       select ${FIX_COLUMNS} from positions
       where team_id = teams.id and observed_at <= :at and recorded_at <= :knownAt
       order by observed_at desc limit 1
     ) earlier
     left join lateral (
       select observed_at as next_at, st_asgeojson(location)::json as next_location from positions
       where team_id = teams.id and observed_at > :at and recorded_at <= :knownAt
       order by observed_at limit 1
     ) later on true
     where :teamId::integer is null or teams.id = :teamId`,
    { ...moment, teamId },
  );
  const sample = (at: Instant, { coordinates }: Point) => ({ atMs: Date.parse(at), location: coordinates });
  return rows.map(({ nextAt, nextLocation, ...fix }) => {
    const next = nextAt && nextLocation ? sample(nextAt, nextLocation) : undefined;
    const { location, stale } = locate(Date.parse(moment.at), sample(fix.observedAt, fix.location), next);
    return { ...fix, location: { type: "Point", coordinates: location }, stale };
  });
}
