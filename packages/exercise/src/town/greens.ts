import type { Random } from "../random.ts";
import { box, facadeAt, placeFloorPlan } from "./building.ts";
import { roundedRing } from "./geometry/curves.ts";
import { lengthM, posesAlong, vertex } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { between, headingOf, move, SIDES } from "./geometry/point.ts";
import { centreOf, closed, contains, type Ring, rectangle } from "./geometry/ring.ts";
import type { Range } from "./plan/housing.ts";
import type { Road } from "./road.ts";
import type { RoadIndex } from "./road-index.ts";

const SHAPE_POINTS = 11;
const ENTRANCES = 5;
const MAX_ENTRANCE_PATH_M = 130;
const LAWN_CHANCE = 0.22;
const LAWN_DEPTH_M = 44;
const LAWN_FRONT_M: Range = [45, 85];
const LAWN_SETBACK_M = 2;
const LAWN_TRY_EVERY_M = 10;
/** A pond's bank and the footpath round it lie at these fractions of the way from a green's centre to its edge. */
const POND_FRACTIONS: Range = [0.15, 0.6];
const FOOTPATH_FRACTIONS: Range = [0.66, 0.93];
const PITCH = { lengthM: 100, widthM: 64, marginM: 12 };

/** Makes an irregular closed curve inside an outline. `fractions` bounds how far out from the centre it runs. */
function irregularRing(outline: Ring, fractions: Range, random: Random): Ring {
  const middle = centreOf(outline);
  const edge = closed(outline);
  const poses = posesAlong(edge, lengthM(edge) / SHAPE_POINTS);
  return roundedRing(poses.map(({ point }) => between(middle, point, random.between(...fractions))));
}

export function pondIn(outline: Ring, random: Random): Ring {
  return irregularRing(outline, POND_FRACTIONS, random);
}

/** Makes a footpath round the green, with paths out to the roads beside it. */
export function footpathsIn(outline: Ring, roads: RoadIndex, random: Random): Road[] {
  const loop = irregularRing(outline, FOOTPATH_FRACTIONS, random);
  const entrances = Array.from({ length: ENTRANCES }, (_, index) => {
    const start = vertex(loop, Math.floor((index * loop.length) / ENTRANCES));
    const hit = roads.nearest(start, MAX_ENTRANCE_PATH_M);
    return hit && hit.road.highway !== "trunk" && hit.road.highway !== "primary" ? [[start, hit.point]] : [];
  });
  return [closed(loop), ...entrances.flat()].map((line) => ({ highway: "footway", line }));
}

/** Keeps a few plots free as lawns, since no Dutch suburb is built wall to wall. */
export function reserveLawns(roads: readonly Road[], occupied: Mask, random: Random): Ring[] {
  const lawns: Ring[] = [];
  for (const road of roads.filter(({ highway }) => highway === "residential")) {
    if (random.next() > LAWN_CHANCE) continue;
    const frontM = random.between(...LAWN_FRONT_M);
    const side = random.pick(SIDES);
    const plan = box(-frontM / 2, frontM / 2, 0, LAWN_DEPTH_M);
    const lawn = posesAlong(road.line, LAWN_TRY_EVERY_M)
      .map(({ alongM }) => placeFloorPlan(plan, facadeAt({ road, side, alongM }, 1, LAWN_SETBACK_M), side))
      .find((plot) => occupied.hasRoomFor(plot));
    if (!lawn) continue;
    occupied.cover(lawn);
    lawns.push(lawn);
  }
  return lawns;
}

export function pitchesIn(outline: Ring, occupied: Mask): Ring[] {
  const middle = centreOf(outline);
  const heading = headingOf(vertex(outline, -1), vertex(outline, 0));
  const steps = [-3, -2, -1, 0, 1, 2, 3];
  return steps
    .flatMap((row) =>
      steps.map((column) =>
        move(middle, heading, column * (PITCH.lengthM + PITCH.marginM), row * (PITCH.widthM + PITCH.marginM)),
      ),
    )
    .map((point) => rectangle({ point, heading }, PITCH.lengthM, PITCH.widthM))
    .filter((pitch) => pitch.every((corner) => contains(outline, corner)) && occupied.hasRoomFor(pitch));
}
