import { posesAlong } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { move, type Point } from "./geometry/point.ts";
import { districtAt } from "./plan/districts.ts";
import { givesAccess, ROAD_WIDTH_M, type Road } from "./road.ts";

const HYDRANT_EVERY_M = 260;

/** On the pavement, in the built-up area only: out in the polder the brigade pumps from a ditch. */
export function placeHydrants(roads: readonly Road[], wet: Mask): Point[] {
  return roads
    .filter(givesAccess)
    .flatMap(({ line, highway }) =>
      posesAlong(line, HYDRANT_EVERY_M).map(({ point, heading }) => move(point, heading, 0, ROAD_WIDTH_M[highway] / 2)),
    )
    .filter((point) => districtAt(point) && !wet.covers(point));
}
