import type { Line } from "./geometry/line.ts";

/** A road's width includes its pavements or verges. */
export const ROAD_WIDTH_M = {
  trunk: 22,
  primary: 18,
  secondary: 14,
  tertiary: 12,
  unclassified: 9,
  residential: 8,
  living_street: 6,
  footway: 3,
};

export type Highway = keyof typeof ROAD_WIDTH_M;

export type Road = {
  readonly name?: string;
  readonly number?: string;
  readonly highway: Highway;
  readonly line: Line;
  readonly oneway?: boolean;
  readonly roundabout?: boolean;
  /** The road takes this name where it crosses the river. */
  readonly riverBridge?: string;
};

/** Tells whether houses and side streets may open onto a road. */
export function givesAccess({ highway, roundabout }: Road): boolean {
  return !roundabout && highway !== "trunk" && highway !== "primary" && highway !== "footway";
}
