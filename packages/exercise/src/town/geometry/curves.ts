import { type Line, vertex } from "./line.ts";
import { between, crossingAngle, distanceM, headingOf, move, type Point, radians } from "./point.ts";

const TURN_PER_VERTEX_RAD = radians(7);
const MIN_STEP_M = 4;
const MAX_STEP_M = 60;
const MIN_TURN_RAD = radians(0.01);
/** A curve takes up just under half of each side, so that two curves never share a point. */
const MAX_CUT_FRACTION = 0.47;

/**
 * Replaces each corner by a curve that starts at most `maxCutM` before it. Without a limit, the whole line is curved.
 */
export function rounded(line: Line, maxCutM = Number.POSITIVE_INFINITY): Line {
  return line.flatMap((corner, index) => {
    const before = line[index - 1];
    const after = line[index + 1];
    return before && after ? bend(before, corner, after, maxCutM) : [corner];
  });
}

export function roundedRing(ring: Line, maxCutM = Number.POSITIVE_INFINITY): Line {
  return ring.flatMap((corner, index) =>
    bend(vertex(ring, index - 1), corner, vertex(ring, (index + 1) % ring.length), maxCutM),
  );
}

function bend(before: Point, corner: Point, after: Point, maxCutM: number): Point[] {
  const turn = Math.acos(Math.cos(headingOf(corner, after) - headingOf(before, corner)));
  if (turn < MIN_TURN_RAD) return [corner];

  const towards = (end: Point) => between(corner, end, Math.min(MAX_CUT_FRACTION, maxCutM / distanceM(corner, end)));
  const entry = towards(before);
  const exit = towards(after);
  const chordM = distanceM(entry, exit);
  const steps = Math.ceil(Math.max(Math.min(turn / TURN_PER_VERTEX_RAD, chordM / MIN_STEP_M), chordM / MAX_STEP_M));
  return Array.from({ length: steps + 1 }, (_, step) => {
    const fraction = step / steps;
    return between(between(entry, corner, fraction), between(corner, exit, fraction), fraction);
  });
}

export function withoutStraightVertices(line: Line): Line {
  return line.filter((point, index) => {
    const before = line[index - 1];
    const after = line[index + 1];
    return !before || !after || crossingAngle(headingOf(before, point), headingOf(point, after)) > MIN_TURN_RAD;
  });
}

/** An arc that runs anticlockwise from one angle to another, both included. */
export function arc(centre: Point, radiusM: number, fromDeg: number, toDeg: number, steps: number): Line {
  return Array.from({ length: steps + 1 }, (_, step) =>
    move(centre, radians(fromDeg + ((toDeg - fromDeg) * step) / steps), radiusM),
  );
}

/** Smooth noise between -1 and 1. It adds three waves whose lengths share no factor, so it doesn't visibly repeat. */
export function smoothNoise({ x, y }: Point, wavelengthM: number): number {
  const scale = (2 * Math.PI) / wavelengthM;
  const first = Math.sin((0.91 * x + 0.41 * y) * scale);
  const second = Math.sin((0.73 * y - 0.37 * x) * scale + 1);
  const third = Math.sin((0.83 * x - 1.13 * y) * scale + 2);
  return (first + second + third) / 3;
}
