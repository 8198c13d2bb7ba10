import { posesAlong } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { move, type Point } from "./geometry/point.ts";
import { districtAt } from "./plan/districts.ts";
import { givesAccess, ROAD_WIDTH_M, type Road } from "./road.ts";

const HYDRANT_EVERY_M = 260;

/** Hydrants stand on the pavement, and only in the built-up area. In the polder the brigade pumps from a ditch. */
export function placeHydrants(roads: readonly Road[], waterMask: Mask): Point[] {
  return roads
    .filter(givesAccess)
    .flatMap(({ line, highway }) =>
      posesAlong(line, HYDRANT_EVERY_M).map(({ point, heading }) => move(point, heading, 0, ROAD_WIDTH_M[highway] / 2)),
    )
    .filter((point) => districtAt(point) && !waterMask.covers(point));
}
