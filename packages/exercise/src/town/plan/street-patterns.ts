import { swell } from "../geometry/curves.ts";
import { headingOf, type Point, type Pose, QUARTER_TURN, radians } from "../geometry/point.ts";
import type { Highway } from "../road.ts";

export type StreetRule = {
  readonly highway: Highway;
  /** The least distance to a parallel road. */
  readonly spacingM: number;
  /** The least distance from one junction to the next. */
  readonly shortestBlockM: number;
  readonly longestM: number;
  /** The chance that a street carries on across a road that it meets. */
  readonly crossroads: number;
  readonly corners: number;
  readonly deadEnds: boolean;
  /** The chance that a through street is one-way. */
  readonly oneways?: number;
};

/** Rules run in order: the through streets of a district first, the streets that fill it after. */
export type StreetPattern = { readonly steer: (pose: Pose) => number; readonly rules: readonly StreetRule[] };

const STREET: StreetRule = {
  highway: "residential",
  spacingM: 62,
  shortestBlockM: 105,
  longestM: 700,
  crossroads: 0.6,
  corners: 1,
  deadEnds: false,
};
const THROUGH_STREET: StreetRule = { ...STREET, spacingM: 140, shortestBlockM: 60, crossroads: 0.8, corners: 2 };
const CROSS_STREET: StreetRule = {
  ...STREET,
  spacingM: 70,
  shortestBlockM: 42,
  longestM: 300,
  crossroads: 0.7,
  corners: 2,
};
const CLOSE: StreetRule = { ...STREET, shortestBlockM: 72, longestM: 170, corners: 0, deadEnds: true };

/** Keeps streets along or across the grain of the land. */
function following(grainAt: (point: Point) => number): StreetPattern["steer"] {
  return ({ point, heading }) => {
    const grain = grainAt(point);
    return grain + Math.round((heading - grain) / QUARTER_TURN) * QUARTER_TURN;
  };
}

export const MEDIEVAL: StreetPattern = {
  steer: following((point) => radians(4 + 26 * swell(point, 420) + 13 * swell(point, 130))),
  rules: [
    { ...STREET, spacingM: 46, shortestBlockM: 62, corners: 0, oneways: 0.4 },
    { ...CROSS_STREET, highway: "living_street", spacingM: 40, shortestBlockM: 30, crossroads: 0.2, oneways: 0.4 },
  ],
};

export function preWar(grainDeg: number): StreetPattern {
  return {
    steer: following((point) => radians(grainDeg + 13 * swell(point, 1100))),
    rules: [THROUGH_STREET, { ...STREET, spacingM: 56, crossroads: 0.85 }, { ...CROSS_STREET, spacingM: 62 }],
  };
}

export function postWar(grainDeg: number): StreetPattern {
  return {
    steer: following(() => radians(grainDeg)),
    rules: [THROUGH_STREET, { ...STREET, corners: 2 }, CROSS_STREET, { ...CLOSE, spacingM: 75 }, CROSS_STREET],
  };
}

/** The "cauliflower" of the 1970s: lanes that curl away from a loop road and end in courts. */
export const CAULIFLOWER: StreetPattern = {
  steer: ({ point, heading }) => heading + radians(17) * swell(point, 260),
  rules: [
    { ...STREET, spacingM: 95, shortestBlockM: 130, longestM: 300, crossroads: 0, deadEnds: true },
    { ...CLOSE, highway: "living_street", spacingM: 58, shortestBlockM: 60, longestM: 130, crossroads: 0 },
  ],
};

export function crescentsAround(centre: Point): StreetPattern {
  return {
    steer: following((point) => headingOf(centre, point)),
    rules: [{ ...THROUGH_STREET, crossroads: 1 }, { ...STREET, crossroads: 1 }, CROSS_STREET, CLOSE],
  };
}

export function industrial(grainDeg: number): StreetPattern {
  const rule: StreetRule = { ...STREET, highway: "unclassified", spacingM: 115, corners: 2 };
  return { steer: following(() => radians(grainDeg)), rules: [rule, { ...rule, longestM: 300, deadEnds: true }] };
}
