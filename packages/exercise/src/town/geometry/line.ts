import { between, distanceM, headingOf, move, type Point, type Pose } from "./point.ts";
import type { Segment } from "./segment.ts";

export type Line = readonly Point[];
export type Span = { readonly fromM: number; readonly toM: number };

export function vertex(line: Line, index: number): Point {
  const found = line.at(index);
  if (!found) throw new RangeError(`A line of ${line.length} points has no point ${index}`);
  return found;
}

export function segmentsOf(line: Line): Segment[] {
  return line.slice(1).map((to, index) => ({ from: vertex(line, index), to }));
}

export function lengthM(line: Line): number {
  return segmentsOf(line).reduce((sum, { from, to }) => sum + distanceM(from, to), 0);
}

export function poseAt(line: Line, alongM: number): Pose {
  let remainingM = alongM;
  for (let index = 1; ; index++) {
    const from = vertex(line, index - 1);
    const to = vertex(line, index);
    const segmentM = distanceM(from, to);
    if (remainingM <= segmentM || index === line.length - 1) {
      return { point: between(from, to, remainingM / segmentM), heading: headingOf(from, to) };
    }
    remainingM -= segmentM;
  }
}

/** Returns poses at even steps along a line, starting half a step from its beginning. */
export function posesAlong(line: Line, stepM: number): (Pose & { alongM: number })[] {
  return Array.from({ length: Math.round(lengthM(line) / stepM) }, (_, index) => {
    const alongM = (index + 0.5) * stepM;
    const { point, heading } = poseAt(line, alongM);
    return { point, heading, alongM };
  });
}

export function slice(line: Line, { fromM, toM }: Span): Line {
  let alongM = 0;
  const inner = segmentsOf(line).flatMap(({ from, to }) => {
    alongM += distanceM(from, to);
    return alongM > fromM && alongM < toM ? [to] : [];
  });
  return [poseAt(line, fromM).point, ...inner, poseAt(line, toM).point];
}

/** The parts of a line that pass a test, to the nearest step. */
export function spansWhere(line: Line, stepM: number, test: (point: Point) => boolean): Span[] {
  const totalM = lengthM(line);
  const spans: Span[] = [];
  let fromM: number | undefined;
  for (let alongM = 0; alongM < totalM; alongM += stepM) {
    if (test(poseAt(line, alongM).point)) fromM ??= alongM;
    else if (fromM !== undefined) {
      spans.push({ fromM, toM: alongM - stepM });
      fromM = undefined;
    }
  }
  return fromM === undefined ? spans : [...spans, { fromM, toM: totalM }];
}

/** Returns a parallel line, whose distance may vary from vertex to vertex. */
export function offset(line: Line, leftM: number | ((point: Point) => number)): Line {
  return line.map((point, index) => {
    const before = line[index - 1];
    const after = line[index + 1];
    const arriving = before ? headingOf(before, point) : headingOf(point, vertex(line, 1));
    const leaving = after ? headingOf(point, after) : arriving;
    const halfTurn = Math.atan2(Math.sin(leaving - arriving), Math.cos(leaving - arriving)) / 2;
    const hereM = typeof leftM === "number" ? leftM : leftM(point);
    return move(point, arriving + halfTurn, 0, hereM / Math.cos(halfTurn));
  });
}
