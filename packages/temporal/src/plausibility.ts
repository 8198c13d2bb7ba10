import type { Sample } from "./moving-point.ts";
import { isStale } from "./moving-point.ts";
import { distanceM } from "./sphere.ts";

/** No team moves faster than this, which exceeds a medical helicopter with a tailwind. */
const MAX_SPEED_M_PER_S = 100;

/** Two correct fixes of one position can be this far apart between tall buildings. */
const GPS_ERROR_M = 200;

/** This many fixes in a row that agree with each other outweigh the track so far. */
export const FIXES_TO_CONFIRM_JUMP = 3;

export type MeasuredSample = Sample & { accuracyM?: number | null };

/** A fix that is less accurate than this comes from the mobile network, and says little more than which town. */
const USELESS_ACCURACY_M = 1000;

const isCoarse = ({ accuracyM }: MeasuredSample): boolean => (accuracyM ?? 0) > GPS_ERROR_M;

/** The candidates that are too coarse to use. A fix from Wi-Fi is used, unless the last good fix is still fresh. */
export function tooCoarseFixes<Candidate extends MeasuredSample>(
  existing: MeasuredSample[],
  candidates: Candidate[],
): Candidate[] {
  const rejected = new Set<MeasuredSample>();
  let lastGoodMs = Number.NEGATIVE_INFINITY;
  for (const fix of inTimeOrder([...existing, ...candidates])) {
    if (!isCoarse(fix)) lastGoodMs = fix.atMs;
    else if ((fix.accuracyM ?? 0) > USELESS_ACCURACY_M || !isStale(lastGoodMs, fix.atMs)) rejected.add(fix);
  }
  return candidates.filter((candidate) => rejected.has(candidate));
}

function areConsistent(a: MeasuredSample, b: MeasuredSample): boolean {
  const errorM = Math.max(GPS_ERROR_M, (a.accuracyM ?? 0) + (b.accuracyM ?? 0));
  return distanceM(a.location, b.location) <= errorM + (MAX_SPEED_M_PER_S * Math.abs(a.atMs - b.atMs)) / 1000;
}

const inTimeOrder = <Item extends Sample>(items: Item[]) => items.toSorted((a, b) => a.atMs - b.atMs);

/**
 * Returns the candidates that can join a track. A candidate must be reachable from the accepted sample that is nearest
 * in time, or be part of an unbroken run of fixes that agree with each other. Such a run means that the team really has
 * moved, or that the track was wrong.
 */
export function plausibleFixes<Candidate extends MeasuredSample>(
  existing: MeasuredSample[],
  candidates: Candidate[],
): Set<Candidate> {
  const track = inTimeOrder(existing);
  const accepted = new Set<Candidate>();
  let run: Candidate[] = [];
  let before: Sample | undefined;
  let next = 0;

  for (const candidate of inTimeOrder(candidates)) {
    for (let passed = track[next]; passed && passed.atMs <= candidate.atMs; passed = track[++next]) {
      before = passed;
      run = [];
    }
    const after = track[next];
    const nearest = before && (!after || candidate.atMs - before.atMs <= after.atMs - candidate.atMs) ? before : after;
    const last = run.at(-1);
    const fitsTrack = !nearest || areConsistent(nearest, candidate);
    run = !fitsTrack && last && areConsistent(last, candidate) ? [...run, candidate] : [candidate];
    if (!fitsTrack && run.length < FIXES_TO_CONFIRM_JUMP) continue;

    for (const each of run.splice(0)) accepted.add(each);
    before = candidate;
  }
  return accepted;
}
