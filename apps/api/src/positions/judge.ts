import { type Fix, type Id, type LonLat, pointAt, type SetAsideReason } from "@gripboard/contract";
import { believable, distanceM, FIXES_TO_CONVINCE, type Sample } from "@gripboard/temporal";
import { type Db, preparedRowsOf } from "../database/sql.ts";

export type TeamFix = Fix & { teamId: Id };

/** `known` is for an instant that the team already has a fix for. */
export type Verdict = "believed" | "known" | Extract<SetAsideReason, "future" | "null-island" | "jump">;

export type Judged = { fix: TeamFix; verdict: Verdict };

/** Phones keep good time, but not to the second. */
const CLOCK_SKEW_MS = 10_000;

const WORST_GUESS_M = 100_000;

/** A whole log is judged at once, and other queries must get in between. */
const BATCH_SIZE = 1000;

export const keyOf = ({ teamId, observedAt }: Pick<TeamFix, "teamId" | "observedAt">) => `${teamId} ${observedAt}`;

/** A receiver without a fix reports 0,0. */
function faultOf({ location, observedAt }: Fix, nowMs: number): Verdict | undefined {
  if (Date.parse(observedAt) > nowMs + CLOCK_SKEW_MS) return "future";
  return location.coordinates.every((degrees) => degrees === 0) ? "null-island" : undefined;
}

type Neighbour = Pick<TeamFix, "teamId" | "observedAt" | "headingDeg" | "speedMPerS"> & {
  spot: LonLat;
  standing: "believed" | "placed" | "doubted";
};

/**
 * For each fix, the stored one before and after it, and the last jumps that were set aside between those two. Where a
 * team was put when it was formed is somebody's guess, and only a reason to doubt a measurement that is very far off.
 */
const neighboursOf = (db: Db, fixes: TeamFix[]) =>
  preparedRowsOf<Neighbour>(
    db,
    `select distinct team_id, observed_at, array[st_x(location), st_y(location)] as spot, heading_deg, speed_m_per_s,
            case when doubted then 'doubted' when observed_at = formed_at then 'placed' else 'believed' end as standing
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
         order by observed_at desc limit ${FIXES_TO_CONVINCE - 1}
       ) union all (
         select ${COLUMNS}, true from set_aside_positions
         where team_id = fix.id and reason = 'jump' and observed_at > at and observed_at < coalesce(later, 'infinity')
         order by observed_at limit ${FIXES_TO_CONVINCE - 1}
       )
     ) neighbour`,
    { fixes: JSON.stringify(fixes.map(({ teamId, observedAt }) => ({ id: teamId, at: observedAt }))) },
  );

const COLUMNS = "team_id, observed_at, location, heading_deg, speed_m_per_s";

type Case = { believed: Sample[]; placed: Sample[]; candidates: (Sample & Judged)[] };

/** A verdict on each fix, in their order. After those come the earlier jumps that they have shown to be true. */
export async function judgeFixes(db: Db, fixes: TeamFix[], nowMs: number): Promise<Judged[]> {
  const around = new Map<string, Neighbour>();
  for (let start = 0; start < fixes.length; start += BATCH_SIZE) {
    for (const each of await neighboursOf(db, fixes.slice(start, start + BATCH_SIZE)))
      around.set(`${keyOf(each)} ${each.standing}`, each);
  }
  const neighbours = [...around.values()];
  const cases = new Map<Id, Case>(fixes.map(({ teamId }) => [teamId, { believed: [], placed: [], candidates: [] }]));
  const stored = new Set(neighbours.filter(({ standing }) => standing !== "doubted").map(keyOf));
  const firsts = new Map<string, Judged>();

  function consider(fix: TeamFix): Judged {
    const first = firsts.get(keyOf(fix));
    if (first) return first;
    const atMs = Date.parse(fix.observedAt);
    const candidate: Sample & Judged = { fix, verdict: "jump", atMs, location: fix.location.coordinates };
    firsts.set(keyOf(fix), candidate);
    cases.get(fix.teamId)?.candidates.push(candidate);
    return candidate;
  }

  const judged = fixes.map((fix): Judged => {
    const verdict = faultOf(fix, nowMs) ?? (stored.has(keyOf(fix)) ? "known" : undefined);
    return verdict ? { fix, verdict } : consider(fix);
  });
  const doubted = neighbours.flatMap(({ standing, spot, ...fix }) => {
    const sample = { atMs: Date.parse(fix.observedAt), location: spot };
    if (standing !== "doubted") cases.get(fix.teamId)?.[standing].push(sample);
    return standing === "doubted" && !firsts.has(keyOf(fix)) ? consider({ ...fix, location: pointAt(spot) }) : [];
  });
  for (const { believed, placed, candidates } of cases.values()) {
    const isFarOff = ({ atMs, location }: Sample) =>
      placed.some((guess) => guess.atMs < atMs && distanceM(guess.location, location) > WORST_GUESS_M);
    const [far, near] = [candidates.filter(isFarOff), candidates.filter((each) => !isFarOff(each))];
    for (const candidate of [...believable(believed, near), ...believable([...believed, ...placed], far)])
      candidate.verdict = "believed";
  }
  return [...judged, ...doubted.filter(({ verdict }) => verdict === "believed")];
}
