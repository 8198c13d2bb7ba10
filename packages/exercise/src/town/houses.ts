import type { Random } from "../random.ts";
import { type Building, box, type Frontage, facadeAt, placeFloorPlan } from "./building.ts";
import { poseAt, type Span } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { distanceM, SIDES, type Side } from "./geometry/point.ts";
import { spansInside } from "./geometry/ring.ts";
import type { District } from "./plan/districts.ts";
import type { HouseType } from "./plan/housing.ts";
import { givesAccess, type Road } from "./road.ts";

const RETRY_STEP_M = 2;
// Houses keep the diagonal of a mask cell clear, so that a neighbour's corner can't slip in between two cells.
const CLEARANCE_M = Math.SQRT2;
// A row is straight, so it has to end where its road bends away.
const MIN_STRAIGHTNESS = 0.99;

type House = { readonly frontM: number; readonly depthM: number };

/** Lines the roads of a district with its kinds of houses, wherever there is room. */
export function buildHouses(district: District, roads: readonly Road[], occupied: Mask, random: Random): Building[] {
  return roads
    .filter(givesAccess)
    .flatMap((road) =>
      spansInside(district.outline, road.line).flatMap((span) =>
        SIDES.flatMap((side) => buildAlong(road, side, span, random.pick(district.housing), occupied, random)),
      ),
    );
}

function buildAlong(road: Road, side: Side, span: Span, type: HouseType, occupied: Mask, random: Random): Building[] {
  const buildings: Building[] = [];
  for (let alongM = span.fromM; alongM < span.toM; ) {
    const frontage = { road, side, alongM };
    const houses = longestRow(frontage, span.toM - alongM, type, occupied, random);
    const row = rowOf(houses, frontage, type);
    for (const { outline } of row) occupied.cover(outline);
    buildings.push(...row);
    alongM += row.length > 0 ? totalFrontM(houses) + random.between(...type.gapM) : RETRY_STEP_M;
  }
  return buildings;
}

function longestRow(frontage: Frontage, roomM: number, type: HouseType, occupied: Mask, random: Random): House[] {
  let houses: House[] = [];
  while (houses.length < type.maxPerRow) {
    const longer = [...houses, { frontM: random.between(...type.frontM), depthM: random.between(...type.depthM) }];
    if (totalFrontM(longer) > roomM || !fits(longer, frontage, type, occupied)) break;
    houses = longer;
  }
  return houses;
}

function totalFrontM(houses: readonly House[]): number {
  return houses.reduce((sumM, { frontM }) => sumM + frontM, 0);
}

function fits(houses: readonly House[], frontage: Frontage, type: HouseType, occupied: Mask): boolean {
  const { road, side, alongM } = frontage;
  const frontM = totalFrontM(houses);
  const chordM = distanceM(poseAt(road.line, alongM).point, poseAt(road.line, alongM + frontM).point);
  if (chordM < frontM * MIN_STRAIGHTNESS) return false;

  const halfM = frontM / 2 + CLEARANCE_M;
  const plot = box(-halfM, halfM, -CLEARANCE_M, Math.max(...houses.map((house) => house.depthM)) + CLEARANCE_M);
  return occupied.hasRoomFor(placeFloorPlan(plot, facadeAt(frontage, frontM, type.setbackM), side));
}

function rowOf(houses: readonly House[], frontage: Frontage, type: HouseType): Building[] {
  const { road, side, alongM } = frontage;
  const rowM = totalFrontM(houses);
  return houses.map(({ frontM, depthM }, index) => {
    const startM = totalFrontM(houses.slice(0, index));
    const plan = box(startM - rowM / 2, startM + frontM - rowM / 2, 0, depthM);
    const outline = placeFloorPlan(plan, facadeAt(frontage, rowM, type.setbackM), side);
    return { road, side, alongM: alongM + startM, outline, tags: { building: type.building } };
  });
}
