import type { Random } from "../random.ts";
import { type Building, box, type Frontage, facadeAt, standing } from "./building.ts";
import { poseAt, type Stretch } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { distanceM, SIDES, type Side } from "./geometry/point.ts";
import { stretchesInside } from "./geometry/ring.ts";
import type { District } from "./plan/districts.ts";
import type { HouseType } from "./plan/housing.ts";
import { givesAccess, type Road } from "./road.ts";

const RETRY_STEP_M = 2;
// The diagonal of a cell of the mask, so that no neighbour's corner can slip in between its samples.
const CLEARANCE_M = Math.SQRT2;
// A row is straight, so it has to end where its road bends away.
const LEAST_STRAIGHTNESS = 0.99;

type House = { readonly frontM: number; readonly depthM: number };

/** Lines the roads of a district with its kinds of houses, wherever there is room. */
export function buildHouses(district: District, roads: readonly Road[], taken: Mask, random: Random): Building[] {
  return roads
    .filter(givesAccess)
    .flatMap((road) =>
      stretchesInside(district.outline, road.line).flatMap((stretch) =>
        SIDES.flatMap((side) => buildAlong(road, side, stretch, random.pick(district.housing), taken, random)),
      ),
    );
}

function buildAlong(
  road: Road,
  side: Side,
  stretch: Stretch,
  type: HouseType,
  taken: Mask,
  random: Random,
): Building[] {
  const buildings: Building[] = [];
  for (let alongM = stretch.fromM; alongM < stretch.toM; ) {
    const frontage = { road, side, alongM };
    const houses = longestRow(frontage, stretch.toM - alongM, type, taken, random);
    const row = rowOf(houses, frontage, type);
    for (const { outline } of row) taken.cover(outline);
    buildings.push(...row);
    alongM += row.length > 0 ? frontOf(houses) + random.between(...type.gapM) : RETRY_STEP_M;
  }
  return buildings;
}

function longestRow(frontage: Frontage, roomM: number, type: HouseType, taken: Mask, random: Random): House[] {
  let houses: House[] = [];
  while (houses.length < type.perRow) {
    const longer = [...houses, { frontM: random.between(...type.frontM), depthM: random.between(...type.depthM) }];
    if (frontOf(longer) > roomM || !fits(longer, frontage, type, taken)) break;
    houses = longer;
  }
  return houses;
}

function frontOf(houses: readonly House[]): number {
  return houses.reduce((sumM, { frontM }) => sumM + frontM, 0);
}

function fits(houses: readonly House[], frontage: Frontage, type: HouseType, taken: Mask): boolean {
  const { road, side, alongM } = frontage;
  const frontM = frontOf(houses);
  const chordM = distanceM(poseAt(road.line, alongM).point, poseAt(road.line, alongM + frontM).point);
  if (chordM < frontM * LEAST_STRAIGHTNESS) return false;

  const halfM = frontM / 2 + CLEARANCE_M;
  const plot = box(-halfM, halfM, -CLEARANCE_M, Math.max(...houses.map((house) => house.depthM)) + CLEARANCE_M);
  return taken.hasRoomFor(standing(plot, facadeAt(frontage, frontM, type.setbackM), side));
}

function rowOf(houses: readonly House[], frontage: Frontage, type: HouseType): Building[] {
  const { road, side, alongM } = frontage;
  const rowM = frontOf(houses);
  return houses.map(({ frontM, depthM }, index) => {
    const startM = frontOf(houses.slice(0, index));
    const plan = box(startM - rowM / 2, startM + frontM - rowM / 2, 0, depthM);
    const outline = standing(plan, facadeAt(frontage, rowM, type.setbackM), side);
    return { road, side, alongM: alongM + startM, outline, tags: { building: type.building } };
  });
}
