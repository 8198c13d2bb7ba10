import { type Id, type Instant, instantAt } from "@gripboard/contract";
import { type Bounds, type Move, movesOf, type Period, type Sample } from "@gripboard/temporal";
import { type Db, rowsOf } from "../database/sql.ts";
import { badField } from "../refusal.ts";
import { MAX_FIXES } from "../tracks/queries.ts";

/** A period, as far as it had been recorded at `knownAt`. */
export type Stretch = { from: Instant; to: Instant; knownAt?: Instant };

export const periodOf = ({ from, to }: Stretch): Period => ({ fromMs: Date.parse(from), toMs: Date.parse(to) });

/** One team's fixes in the period, and the one on either side of it. All three are read from the primary key. */
const FIXES = `lateral (
  select observed_at, location from positions
  where team_id = teams.id and recorded_at <= :knownAt::text::timestamptz
    and observed_at >= coalesce((
      select max(observed_at) from positions
      where team_id = teams.id and observed_at <= :from and recorded_at <= :knownAt::text::timestamptz
    ), :from)
    and observed_at <= coalesce((
      select min(observed_at) from positions
      where team_id = teams.id and observed_at > :to and recorded_at <= :knownAt::text::timestamptz
    ), :to)
) fix`;

/** The box that each team kept within, which says whose fixes are worth reading. */
export const extentsDuring = (db: Db, { from, to, knownAt = "infinity" }: Stretch) =>
  rowsOf<{ teamId: Id; bounds: Bounds }>(
    db,
    `select teams.id as team_id,
            array[min(st_x(location)), min(st_y(location)), max(st_x(location)), max(st_y(location))] as bounds
     from teams, ${FIXES}
     where disbanded_at is null or disbanded_at > :from
     group by teams.id order by teams.id`,
    { from, to, knownAt },
  );

/** How one team moved through a period, up to its disbanding. */
export async function movesDuring(db: Db, teamId: Id, stretch: Stretch): Promise<Move[]> {
  const { from, to, knownAt = "infinity" } = stretch;
  const samples = await rowsOf<Sample & { disbandedAt: Instant | null }>(
    db,
    `select (extract(epoch from observed_at) * 1000)::bigint as at_ms, array[st_x(location), st_y(location)] as location, disbanded_at
     from teams, ${FIXES} where teams.id = :teamId order by observed_at limit ${MAX_FIXES + 1}`,
    { teamId, from, to, knownAt },
  );
  if (samples.length > MAX_FIXES)
    throw badField("from", `A team has over ${MAX_FIXES} fixes in the period. Ask for a shorter one`);
  const { fromMs, toMs } = periodOf(stretch);
  const endMs = Math.min(toMs, Date.parse(samples[0]?.disbandedAt ?? instantAt(toMs)));
  return endMs < fromMs ? [] : movesOf(samples, { fromMs, toMs: endMs });
}
