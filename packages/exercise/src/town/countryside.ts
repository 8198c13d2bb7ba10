import type { Random } from "../random.ts";
import { type Building, box, facadeAt, placeFloorPlan } from "./building.ts";
import { type Line, posesAlong, slice, spansWhere } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { distanceM, move, points, SIDES } from "./geometry/point.ts";
import { centreOf, contains, type Ring, spansInside } from "./geometry/ring.ts";
import { POLDERS, type Polder } from "./plan/polders.ts";
import { givesAccess, type Road } from "./road.ts";

export type Farm = { readonly farmhouse: Building; readonly yard: Ring };

const FARM_EVERY_M = 190;
const FARM_CHANCE = 0.5;
const YARD_FRONT_M = 56;
const YARD_SETBACK_M = 8;
/** A farm is moved this far along its road, so that the farms aren't evenly spaced. */
const FARM_SHIFT_M: [min: number, max: number] = [-60, 20];
const YARD = box(-YARD_FRONT_M / 2, YARD_FRONT_M / 2, 0, 75);
const FARMHOUSES = [
  points("-14,12 -5,12 -5,24 2,24 2,58 -18,58 -18,24 -14,24"),
  points("-18,14 -2,14 -2,36 20,36 20,64 2,64 2,48 -18,48"),
  points("-6,12 12,12 12,22 9,22 9,52 -3,52 -3,22 -6,22"),
];

const DITCH_STEP_M = 3;
const MIN_DITCH_LENGTH_M = 50;
const MIN_DITCH_SPACING_M = 55;
const MIN_DRAIN_SPACING_M = 420;
/** Drains cross the ditches at a little less than a right angle. */
const DRAIN_ANGLE_RAD = 1.5;

export function buildFarms(roads: readonly Road[], occupied: Mask, random: Random): Farm[] {
  const farms: Farm[] = [];
  for (const road of roads.filter(givesAccess)) {
    for (const pose of posesAlong(road.line, FARM_EVERY_M)) {
      const frontage = { road, side: random.pick(SIDES), alongM: pose.alongM + random.between(...FARM_SHIFT_M) };
      const facade = facadeAt(frontage, YARD_FRONT_M, YARD_SETBACK_M);
      const yard = placeFloorPlan(YARD, facade, frontage.side);
      const inPolder = POLDERS.some(({ outline }) => yard.every((corner) => contains(outline, corner)));
      if (!inPolder || random.next() > FARM_CHANCE || !occupied.hasRoomFor(yard)) continue;

      occupied.cover(yard);
      const outline = placeFloorPlan(random.pick(FARMHOUSES), facade, frontage.side);
      farms.push({ yard, farmhouse: { ...frontage, outline, tags: { building: "farm" } } });
    }
  }
  return farms;
}

/**
 * Lays out closely spaced ditches between long narrow fields, and a few drains across them. All stop short of anything
 * built.
 */
export function layOutDitches(polder: Polder, occupied: Mask, random: Random): Line[] {
  const middle = centreOf(polder.outline);
  const radiusM = Math.max(...polder.outline.map((corner) => distanceM(corner, middle)));

  function parallels(heading: number, minSpacingM: number): Line[] {
    const lines: Line[] = [];
    for (let leftM = -radiusM; leftM < radiusM; leftM += minSpacingM * random.between(1, 2)) {
      lines.push([move(middle, heading, -radiusM, leftM), move(middle, heading, radiusM, leftM)]);
    }
    return lines;
  }

  return [
    ...parallels(polder.ditchHeading, MIN_DITCH_SPACING_M),
    ...parallels(polder.ditchHeading + DRAIN_ANGLE_RAD, MIN_DRAIN_SPACING_M),
  ]
    .flatMap((line) => spansInside(polder.outline, line).map((stretch) => slice(line, stretch)))
    .flatMap((line) =>
      spansWhere(line, DITCH_STEP_M, (point) => !occupied.covers(point))
        .filter(({ fromM, toM }) => toM - fromM > MIN_DITCH_LENGTH_M)
        .map((stretch) => slice(line, stretch)),
    );
}
