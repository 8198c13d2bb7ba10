import { type Line, lengthM, slice, spansWhere } from "./geometry/line.ts";
import type { Point } from "./geometry/point.ts";

export type LinePart = { readonly line: Line; readonly isBridge: boolean };

const PROBE_STEP_M = 2;
const ABUTMENT_LENGTH_M = 4;

/** Cuts a line into the parts that bridge something and the parts between them. */
export function splitAtBridges(line: Line, isObstacle: (point: Point) => boolean): LinePart[] {
  const cutsM = spansWhere(line, PROBE_STEP_M, isObstacle).flatMap(({ fromM, toM }) => [
    fromM - ABUTMENT_LENGTH_M,
    toM + ABUTMENT_LENGTH_M,
  ]);
  if (cutsM.length === 0) return [{ line, isBridge: false }];

  return [...cutsM, lengthM(line)].map((toM, index) => ({
    line: slice(line, { fromM: cutsM[index - 1] ?? 0, toM }),
    isBridge: index % 2 === 1,
  }));
}
