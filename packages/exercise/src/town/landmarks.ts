import { type Building, box, facadeAt, placeFloorPlan } from "./building.ts";
import { posesAlong } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { distanceM, SIDES } from "./geometry/point.ts";
import { centreOf, type Ring } from "./geometry/ring.ts";
import type { Landmark } from "./plan/landmarks.ts";
import type { Road } from "./road.ts";

const TRY_EVERY_M = 8;
const SEARCH_RADIUS_M = 250;
const FORECOURT_M = 5;
const GROUNDS_M = 3;

export function buildLandmark(landmark: Landmark, roads: readonly Road[], occupied: Mask): Building {
  const { street, near, floorPlan, tags, houseNumber } = landmark;
  const halfM = Math.max(...floorPlan.map(({ x }) => Math.abs(x))) + GROUNDS_M;
  const grounds: Ring = box(-halfM, halfM, -GROUNDS_M, Math.max(...floorPlan.map(({ y }) => y)) + GROUNDS_M);

  const frontages = roads
    .filter((road) => road.name === street)
    .flatMap((road) =>
      posesAlong(road.line, TRY_EVERY_M)
        .filter(({ point }) => distanceM(point, near) < SEARCH_RADIUS_M)
        .flatMap(({ alongM }) => SIDES.map((side) => ({ road, side, alongM: alongM - halfM }))),
    );
  const site = frontages
    .map((frontage) => {
      const facade = facadeAt(frontage, 2 * halfM, FORECOURT_M);
      return { frontage, facade, plot: placeFloorPlan(grounds, facade, frontage.side) };
    })
    .sort((a, b) => distanceM(centreOf(a.plot), near) - distanceM(centreOf(b.plot), near))
    .find(({ plot }) => occupied.hasRoomFor(plot));
  if (!site) throw new RangeError(`No room for ${tags.name} on ${street}`);

  occupied.cover(site.plot);
  return { ...site.frontage, outline: placeFloorPlan(floorPlan, site.facade, site.frontage.side), tags, houseNumber };
}
