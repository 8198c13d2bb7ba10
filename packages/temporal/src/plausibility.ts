import type { Sample } from "./moving-point.ts";
import { distanceM } from "./sphere.ts";

/** Faster than a medical helicopter with the wind behind it. */
const MAX_SPEED_M_PER_S = 100;

/** How far apart two honest fixes of one spot can be, between tall buildings. */
const SCATTER_M = 200;

/** This many fixes in a row that agree with each other outweigh the track so far. */
export const FIXES_TO_CONVINCE = 3;

const fit = (a: Sample, b: Sample): boolean =>
  distanceM(a.location, b.location) <= SCATTER_M + (MAX_SPEED_M_PER_S * Math.abs(a.atMs - b.atMs)) / 1000;

const inTimeOrder = <Item extends Sample>(items: Item[]) => items.toSorted((a, b) => a.atMs - b.atMs);

/**
 * Those of some candidates that can join a track. Each must be reachable from the believed sample that is nearest to it
 * in time, or be one of an unbroken run that agrees with itself: then the team really has moved, or the track was wrong.
 */
export function believable<Candidate extends Sample>(believed: Sample[], candidates: Candidate[]): Set<Candidate> {
  const track = inTimeOrder(believed);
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
    const fitsTrack = !nearest || fit(nearest, candidate);
    run = !fitsTrack && last && fit(last, candidate) ? [...run, candidate] : [candidate];
    if (!fitsTrack && run.length < FIXES_TO_CONVINCE) continue;

    for (const each of run.splice(0)) accepted.add(each);
    before = candidate;
  }
  return accepted;
}
