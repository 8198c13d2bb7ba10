import { type Line, lengthM, slice, stretchesWhere } from "./geometry/line.ts";
import type { Point } from "./geometry/point.ts";

export type Span = { readonly line: Line; readonly isBridge: boolean };

const PROBE_STEP_M = 2;
const ABUTMENT_M = 4;

/** Cuts a line into the parts that bridge something and the parts between them. */
export function splitAtBridges(line: Line, isObstacle: (point: Point) => boolean): Span[] {
  const cutsM = stretchesWhere(line, PROBE_STEP_M, isObstacle).flatMap(({ fromM, toM }) => [
    fromM - ABUTMENT_M,
    toM + ABUTMENT_M,
  ]);
  if (cutsM.length === 0) return [{ line, isBridge: false }];

  return [...cutsM, lengthM(line)].map((toM, index) => ({
    line: slice(line, { fromM: cutsM[index - 1] ?? 0, toM }),
    isBridge: index % 2 === 1,
  }));
}
