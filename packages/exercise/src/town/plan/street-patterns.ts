import { smoothNoise } from "../geometry/curves.ts";
import { headingOf, type Point, type Pose, QUARTER_TURN, radians } from "../geometry/point.ts";
import type { Highway } from "../road.ts";

export type StreetRule = {
  readonly highway: Highway;
  /** A street keeps at least this distance from a parallel road. */
  readonly spacingM: number;
  readonly minBlockM: number;
  readonly maxLengthM: number;
  /** The chance that a street carries on across a road that it meets. */
  readonly crossingChance: number;
  readonly maxCorners: number;
  readonly allowsDeadEnds: boolean;
  /** The chance that a through street is one-way. */
  readonly oneWayChance?: number;
};

/** The rules run in order, so a district's through streets are listed before the streets that fill it in. */
export type StreetPattern = { readonly steer: (pose: Pose) => number; readonly rules: readonly StreetRule[] };

const STREET: StreetRule = {
  highway: "residential",
  spacingM: 62,
  minBlockM: 105,
  maxLengthM: 700,
  crossingChance: 0.6,
  maxCorners: 1,
  allowsDeadEnds: false,
};
const THROUGH_STREET: StreetRule = { ...STREET, spacingM: 140, minBlockM: 60, crossingChance: 0.8, maxCorners: 2 };
const CROSS_STREET: StreetRule = {
  ...STREET,
  spacingM: 70,
  minBlockM: 42,
  maxLengthM: 300,
  crossingChance: 0.7,
  maxCorners: 2,
};
const CUL_DE_SAC: StreetRule = { ...STREET, minBlockM: 72, maxLengthM: 170, maxCorners: 0, allowsDeadEnds: true };

/** Steers streets parallel or at right angles to the local direction of the grid. */
function alignedWith(gridHeadingAt: (point: Point) => number): StreetPattern["steer"] {
  return ({ point, heading }) => {
    const gridHeading = gridHeadingAt(point);
    return gridHeading + Math.round((heading - gridHeading) / QUARTER_TURN) * QUARTER_TURN;
  };
}

export const MEDIEVAL: StreetPattern = {
  steer: alignedWith((point) => radians(4 + 26 * smoothNoise(point, 420) + 13 * smoothNoise(point, 130))),
  rules: [
    { ...STREET, spacingM: 46, minBlockM: 62, maxCorners: 0, oneWayChance: 0.4 },
    { ...CROSS_STREET, highway: "living_street", spacingM: 40, minBlockM: 30, crossingChance: 0.2, oneWayChance: 0.4 },
  ],
};

export function preWar(gridDeg: number): StreetPattern {
  return {
    steer: alignedWith((point) => radians(gridDeg + 13 * smoothNoise(point, 1100))),
    rules: [THROUGH_STREET, { ...STREET, spacingM: 56, crossingChance: 0.85 }, { ...CROSS_STREET, spacingM: 62 }],
  };
}

export function postWar(gridDeg: number): StreetPattern {
  return {
    steer: alignedWith(() => radians(gridDeg)),
    rules: [THROUGH_STREET, { ...STREET, maxCorners: 2 }, CROSS_STREET, { ...CUL_DE_SAC, spacingM: 75 }, CROSS_STREET],
  };
}

/** A Dutch "cauliflower" estate of the 1970s has lanes that curl away from a loop road and end in courts. */
export const CAULIFLOWER: StreetPattern = {
  steer: ({ point, heading }) => heading + radians(17) * smoothNoise(point, 260),
  rules: [
    { ...STREET, spacingM: 95, minBlockM: 130, maxLengthM: 300, crossingChance: 0, allowsDeadEnds: true },
    { ...CUL_DE_SAC, highway: "living_street", spacingM: 58, minBlockM: 60, maxLengthM: 130, crossingChance: 0 },
  ],
};

export function crescentsAround(centre: Point): StreetPattern {
  return {
    steer: alignedWith((point) => headingOf(centre, point)),
    rules: [{ ...THROUGH_STREET, crossingChance: 1 }, { ...STREET, crossingChance: 1 }, CROSS_STREET, CUL_DE_SAC],
  };
}

export function industrial(gridDeg: number): StreetPattern {
  const rule: StreetRule = { ...STREET, highway: "unclassified", spacingM: 115, maxCorners: 2 };
  return {
    steer: alignedWith(() => radians(gridDeg)),
    rules: [rule, { ...rule, maxLengthM: 300, allowsDeadEnds: true }],
  };
}
