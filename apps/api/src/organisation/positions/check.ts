import { type Fix, type Id, pointAt, type SetAsideReason } from "@gripboard/contract";
import { distanceM, plausibleFixes, type Sample } from "@gripboard/temporal";
import type { Db } from "../../platform/database/sql.ts";
import { neighboursOf } from "./neighbours.ts";

export type TeamFix = Fix & { teamId: Id };

/** `known` is for an instant that the team already has a fix for. */
export type Verdict = "believed" | "known" | Extract<SetAsideReason, "future" | "null-island" | "jump">;

export type CheckedFix = { fix: TeamFix; verdict: Verdict };

/** Phones keep good time, but not to the second. */
const CLOCK_SKEW_MS = 10_000;

const WORST_GUESS_M = 100_000;

export const keyOf = ({ teamId, observedAt }: Pick<TeamFix, "teamId" | "observedAt">) => `${teamId} ${observedAt}`;

/** A receiver without a fix reports 0,0. */
function faultOf({ location, observedAt }: Fix, nowMs: number): Verdict | undefined {
  if (Date.parse(observedAt) > nowMs + CLOCK_SKEW_MS) return "future";
  return location.coordinates.every((degrees) => degrees === 0) ? "null-island" : undefined;
}

type Case = { believed: Sample[]; placed: Sample[]; candidates: (Sample & CheckedFix)[] };

/** A verdict on each fix, in their order. After those come the earlier jumps that they have shown to be true. */
export async function checkFixes(db: Db, fixes: TeamFix[], nowMs: number): Promise<CheckedFix[]> {
  const neighbours = await neighboursOf(db, fixes);
  const cases = new Map<Id, Case>(fixes.map(({ teamId }) => [teamId, { believed: [], placed: [], candidates: [] }]));
  const stored = new Set(neighbours.filter(({ trust: standing }) => standing !== "doubted").map(keyOf));
  const firsts = new Map<string, CheckedFix>();

  function consider(fix: TeamFix): CheckedFix {
    const key = keyOf(fix);
    const first = firsts.get(key);
    if (first) return first;
    const atMs = Date.parse(fix.observedAt);
    const candidate: Sample & CheckedFix = { fix, verdict: "jump", atMs, location: fix.location.coordinates };
    firsts.set(key, candidate);
    cases.get(fix.teamId)?.candidates.push(candidate);
    return candidate;
  }

  const judged = fixes.map((fix): CheckedFix => {
    const verdict = faultOf(fix, nowMs) ?? (stored.has(keyOf(fix)) ? "known" : undefined);
    return verdict ? { fix, verdict } : consider(fix);
  });
  const doubted: CheckedFix[] = [];
  for (const neighbour of neighbours) {
    const { teamId, observedAt, spot, headingDeg, speedMPerS, trust: standing } = neighbour;
    if (standing !== "doubted") cases.get(teamId)?.[standing].push({ atMs: Date.parse(observedAt), location: spot });
    else if (!firsts.has(keyOf(neighbour)))
      doubted.push(consider({ teamId, observedAt, location: pointAt(spot), headingDeg, speedMPerS }));
  }
  for (const { believed, placed, candidates } of cases.values()) {
    const isFarOff = ({ atMs, location }: Sample) =>
      placed.some((guess) => guess.atMs < atMs && distanceM(guess.location, location) > WORST_GUESS_M);
    const far = candidates.filter(isFarOff);
    const near = candidates.filter((each) => !isFarOff(each));
    for (const candidate of [...plausibleFixes(believed, near), ...plausibleFixes([...believed, ...placed], far)])
      candidate.verdict = "believed";
  }
  return [...judged, ...doubted.filter(({ verdict }) => verdict === "believed")];
}
