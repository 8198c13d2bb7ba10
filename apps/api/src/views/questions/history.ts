import { type Id, type Instant, instantAt } from "@gripboard/contract";
import { type Bounds, type Move, movesOf, type Period } from "@gripboard/temporal";
import { PACKED_SAMPLE, unpackSamples } from "../../organisation/positions/packed.ts";
import { MAX_FIXES } from "../../organisation/tracks/queries.ts";
import { type Db, preparedRowsOf, rowsOf } from "../../platform/database/sql.ts";
import { badField } from "../../platform/refusal.ts";

/** A period, as far as it had been recorded at `knownAt`. */
export type KnownPeriod = { from: Instant; to: Instant; knownAt?: Instant };

export const periodOf = ({ from, to }: KnownPeriod): Period => ({ fromMs: Date.parse(from), toMs: Date.parse(to) });

/** This allows for over five hours of 500 teams that report every five seconds. */
const MAX_FIXES_PER_QUESTION = 2_000_000;

const KNOWN_FIXES_SQL = "team_id = teams.id and recorded_at <= :knownAt::text::timestamptz";

/** A team's track through a period starts at the last fix before that period. */
const START_TIME_SQL = `coalesce((select max(observed_at) from positions where ${KNOWN_FIXES_SQL} and observed_at <= :from), :from)`;

const PREVIOUS_SLOT_SQL =
  "coalesce((select max(slot) from position_boxes where team_id = teams.id and slot < position_slot(:from)), 0)";

/** Returns each team's bounding box during a period, so that the fixes of distant teams needn't be read. */
export async function extentsDuring(db: Db, period: KnownPeriod) {
  const { from, to, knownAt = "infinity" } = period;
  const rows = await rowsOf<{ teamId: Id; west: number; south: number; east: number; north: number }>(
    db,
    // One slot past the period is enough: a later fix follows a gap, during which the team is assumed not to move.
    // Without `knownAt`, the fix before the period is no earlier than the last box before it, which is cheaper to find.
    `select teams.id as team_id, box.* from teams, lateral (
       select min(west) as west, min(south) as south, max(east) as east, max(north) as north from position_boxes
       where team_id = teams.id and slot between ${period.knownAt ? `(select position_slot(${START_TIME_SQL}))` : PREVIOUS_SLOT_SQL} and position_slot(:to) + 1
     ) box
     where west is not null and (disbanded_at is null or disbanded_at > :from) order by teams.id`,
    { from, to, knownAt },
  );
  return rows.map(({ teamId, west, south, east, north }): { teamId: Id; bounds: Bounds } => ({
    teamId,
    bounds: [west, south, east, north],
  }));
}

/** How one team moved through a period, up to its disbanding. */
export async function movesDuring(db: Db, teamId: Id, period: KnownPeriod): Promise<Move[]> {
  const { from, to, knownAt = "infinity" } = period;
  const [team] = await preparedRowsOf<{ packed: Uint8Array | null; disbandedAt: Instant | null }>(
    db,
    `select disbanded_at, (
       select string_agg(${PACKED_SAMPLE}, '' order by observed_at) from (
         select observed_at, location from positions
         where ${KNOWN_FIXES_SQL} and observed_at between ${START_TIME_SQL}
           and coalesce((select min(observed_at) from positions where ${KNOWN_FIXES_SQL} and observed_at > :to), :to)
         order by observed_at limit ${MAX_FIXES + 1}
       ) fixes
     ) as packed from teams where id = :teamId`,
    { teamId, from, to, knownAt },
  );
  const samples = team?.packed ? unpackSamples(team.packed) : [];
  if (samples.length > MAX_FIXES) throw badField("from", "too-many-team-fixes", { limit: MAX_FIXES });
  const { fromMs, toMs } = periodOf(period);
  const endMs = Math.min(toMs, Date.parse(team?.disbandedAt ?? instantAt(toMs)));
  return endMs < fromMs ? [] : movesOf(samples, { fromMs, toMs: endMs });
}

/** Returns a function that reads a team's moves, and refuses the question once all teams together have too many. */
export function movesReader(db: Db, period: KnownPeriod): (teamId: Id) => Promise<Move[]> {
  let count = 0;
  return async (teamId) => {
    const moves = await movesDuring(db, teamId, period);
    count += moves.length;
    if (count <= MAX_FIXES_PER_QUESTION) return moves;
    throw badField("from", "too-many-answer-fixes", { limit: MAX_FIXES_PER_QUESTION });
  };
}
