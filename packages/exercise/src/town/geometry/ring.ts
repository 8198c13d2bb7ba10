import { type Line, offset, type Span, segmentsOf, vertex } from "./line.ts";
import { distanceM, move, type Point, type Pose } from "./point.ts";
import { intersection } from "./segment.ts";

/** The outline of an area. Its first point is not repeated at the end. */
export type Ring = readonly Point[];

export function closed(ring: Ring): Line {
  return [...ring, vertex(ring, 0)];
}

export function contains(ring: Ring, { x, y }: Point): boolean {
  let inside = false;
  let from = vertex(ring, -1);
  for (const to of ring) {
    if (from.y > y !== to.y > y && xAt(from, to, y) < x) inside = !inside;
    from = to;
  }
  return inside;
}

/** The parts of a line that lie inside an outline. */
export function spansInside(ring: Ring, line: Line): Span[] {
  const edges = segmentsOf(closed(ring));
  const cutsM = contains(ring, vertex(line, 0)) ? [0] : [];
  let alongM = 0;
  for (const segment of segmentsOf(line)) {
    for (const edge of edges) {
      const crossing = intersection(segment, edge);
      if (crossing) cutsM.push(alongM + distanceM(segment.from, crossing));
    }
    alongM += distanceM(segment.from, segment.to);
  }
  return cutsM
    .sort((a, b) => a - b)
    .flatMap((fromM, index) => (index % 2 === 0 ? [{ fromM, toM: cutsM[index + 1] ?? alongM }] : []));
}

/** The x at which the line through two points reaches a given y. */
export function xAt(from: Point, to: Point, y: number): number {
  return from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x);
}

export function centreOf(ring: Ring): Point {
  const mean = (axis: keyof Point) => ring.reduce((sum, point) => sum + point[axis], 0) / ring.length;
  return { x: mean("x"), y: mean("y") };
}

export function rectangle({ point, heading }: Pose, lengthM: number, widthM: number): Ring {
  const aheadM = lengthM / 2;
  const leftM = widthM / 2;
  return [
    move(point, heading, -aheadM, -leftM),
    move(point, heading, aheadM, -leftM),
    move(point, heading, aheadM, leftM),
    move(point, heading, -aheadM, leftM),
  ];
}

export function bufferLine(line: Line, widthM: number): Ring {
  return [...offset(line, -widthM / 2), ...offset(line, widthM / 2).toReversed()];
}
