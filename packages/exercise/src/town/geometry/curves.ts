import { type Line, vertex } from "./line.ts";
import { between, crossingAngle, distanceM, headingOf, move, type Point, radians } from "./point.ts";

const TURN_PER_VERTEX = radians(7);
const SHORTEST_STEP_M = 4;
const LONGEST_STEP_M = 60;
const STRAIGHT = radians(0.01);

/** Replaces each corner by a curve that starts at most `reachM` before it. Without a limit, no straight is left. */
export function rounded(line: Line, reachM = Number.POSITIVE_INFINITY): Line {
  return line.flatMap((corner, index) => {
    const before = line[index - 1];
    const after = line[index + 1];
    return before && after ? bend(before, corner, after, reachM) : [corner];
  });
}

export function roundedRing(ring: Line, reachM = Number.POSITIVE_INFINITY): Line {
  return ring.flatMap((corner, index) =>
    bend(vertex(ring, index - 1), corner, vertex(ring, (index + 1) % ring.length), reachM),
  );
}

function bend(before: Point, corner: Point, after: Point, reachM: number): Point[] {
  const turn = Math.acos(Math.cos(headingOf(corner, after) - headingOf(before, corner)));
  if (turn < STRAIGHT) return [corner];

  // Just short of halfway, so that two bends never share a point.
  const towards = (end: Point) => between(corner, end, Math.min(0.47, reachM / distanceM(corner, end)));
  const entry = towards(before);
  const exit = towards(after);
  const chordM = distanceM(entry, exit);
  const steps = Math.ceil(
    Math.max(Math.min(turn / TURN_PER_VERTEX, chordM / SHORTEST_STEP_M), chordM / LONGEST_STEP_M),
  );
  return Array.from({ length: steps + 1 }, (_, step) => {
    const fraction = step / steps;
    return between(between(entry, corner, fraction), between(corner, exit, fraction), fraction);
  });
}

export function withoutStraightVertices(line: Line): Line {
  return line.filter((point, index) => {
    const before = line[index - 1];
    const after = line[index + 1];
    return !before || !after || crossingAngle(headingOf(before, point), headingOf(point, after)) > STRAIGHT;
  });
}

/** Anticlockwise from one bearing to another, both included. */
export function arc(centre: Point, radiusM: number, fromDeg: number, toDeg: number, steps: number): Line {
  return Array.from({ length: steps + 1 }, (_, step) =>
    move(centre, radians(fromDeg + ((toDeg - fromDeg) * step) / steps), radiusM),
  );
}

/** A smooth, patternless swell between -1 and 1. The waves' lengths share no factor, so it doesn't visibly repeat. */
export function swell({ x, y }: Point, wavelengthM: number): number {
  const scale = (2 * Math.PI) / wavelengthM;
  const first = Math.sin((0.91 * x + 0.41 * y) * scale);
  const second = Math.sin((0.73 * y - 0.37 * x) * scale + 1);
  const third = Math.sin((0.83 * x - 1.13 * y) * scale + 2);
  return (first + second + third) / 3;
}
