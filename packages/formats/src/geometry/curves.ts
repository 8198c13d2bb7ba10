import type { LonLat } from "@gripboard/contract";
import { pointTowards } from "@gripboard/temporal";
import { locationOf } from "../coordinates/location.ts";
import { samePoint } from "./ring.ts";

const STEPS = 36;

/** Points along a curve around a centre, clockwise from `fromDeg` and including both ends. */
export const curveAround = (
  centre: LonLat,
  metresAt: (headingDeg: number) => number,
  fromDeg = 0,
  sweepDeg = 360,
): LonLat[] =>
  Array.from({ length: STEPS + 1 }, (_, step) => {
    const headingDeg = fromDeg + (sweepDeg * step) / STEPS;
    return locationOf(...pointTowards(centre, headingDeg, metresAt(headingDeg))) ?? centre;
  });

export const closed = (line: LonLat[]): LonLat[] =>
  samePoint(line[0], line.at(-1)) ? line : [...line, ...line.slice(0, 1)];

/** Keeps both ends of a line and evenly spread points between them. */
export function thinned(line: LonLat[], maxPoints: number): LonLat[] {
  const step = Math.ceil(line.length / (maxPoints - 1));
  return line.length <= maxPoints ? line : line.filter((_, index) => index % step === 0 || index === line.length - 1);
}
