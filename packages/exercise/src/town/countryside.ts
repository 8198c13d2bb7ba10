import type { Random } from "../random.ts";
import { type Building, box, facadeAt, standing } from "./building.ts";
import { type Line, posesAlong, slice, stretchesWhere } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { distanceM, move, points, SIDES } from "./geometry/point.ts";
import { contains, middleOf, type Ring, stretchesInside } from "./geometry/ring.ts";
import { POLDERS, type Polder } from "./plan/polders.ts";
import { givesAccess, type Road } from "./road.ts";

export type Farm = { readonly farmhouse: Building; readonly yard: Ring };

const FARM_EVERY_M = 190;
const FARM_CHANCE = 0.5;
const YARD_FRONT_M = 56;
const YARD = box(-YARD_FRONT_M / 2, YARD_FRONT_M / 2, 0, 75);
const FARMHOUSES = [
  points("-14,12 -5,12 -5,24 2,24 2,58 -18,58 -18,24 -14,24"),
  points("-18,14 -2,14 -2,36 20,36 20,64 2,64 2,48 -18,48"),
  points("-6,12 12,12 12,22 9,22 9,52 -3,52 -3,22 -6,22"),
];

const DITCH_STEP_M = 3;
const SHORTEST_DITCH_M = 50;

export function buildFarms(roads: readonly Road[], taken: Mask, random: Random): Farm[] {
  const farms: Farm[] = [];
  for (const road of roads.filter(givesAccess)) {
    for (const pose of posesAlong(road.line, FARM_EVERY_M)) {
      const frontage = { road, side: random.pick(SIDES), alongM: pose.alongM + random.between(-60, 20) };
      const facade = facadeAt(frontage, YARD_FRONT_M, 8);
      const yard = standing(YARD, facade, frontage.side);
      const inPolder = POLDERS.some(({ outline }) => yard.every((corner) => contains(outline, corner)));
      if (!inPolder || random.next() > FARM_CHANCE || !taken.hasRoomFor(yard)) continue;

      taken.cover(yard);
      const outline = standing(random.pick(FARMHOUSES), facade, frontage.side);
      farms.push({ yard, farmhouse: { ...frontage, outline, tags: { building: "farm" } } });
    }
  }
  return farms;
}

/** Close-set ditches between long narrow fields, and a few drains across them. All stop short of anything built. */
export function digDitches(polder: Polder, taken: Mask, random: Random): Line[] {
  const middle = middleOf(polder.outline);
  const reachM = Math.max(...polder.outline.map((corner) => distanceM(corner, middle)));

  function parallels(heading: number, leastApartM: number): Line[] {
    const lines: Line[] = [];
    for (let leftM = -reachM; leftM < reachM; leftM += leastApartM * random.between(1, 2)) {
      lines.push([move(middle, heading, -reachM, leftM), move(middle, heading, reachM, leftM)]);
    }
    return lines;
  }

  return [...parallels(polder.ditchHeading, 55), ...parallels(polder.ditchHeading + 1.5, 420)]
    .flatMap((line) => stretchesInside(polder.outline, line).map((stretch) => slice(line, stretch)))
    .flatMap((line) =>
      stretchesWhere(line, DITCH_STEP_M, (point) => !taken.covers(point))
        .filter(({ fromM, toM }) => toM - fromM > SHORTEST_DITCH_M)
        .map((stretch) => slice(line, stretch)),
    );
}
