import type { Random } from "../random.ts";
import { box, facadeAt, standing } from "./building.ts";
import { roundedRing } from "./geometry/curves.ts";
import { lengthM, posesAlong, vertex } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { between, headingOf, move, SIDES } from "./geometry/point.ts";
import { closed, contains, middleOf, type Ring, rectangle } from "./geometry/ring.ts";
import type { Range } from "./plan/housing.ts";
import type { Road } from "./road.ts";
import type { RoadIndex } from "./road-index.ts";

const SHAPE_POINTS = 11;
const ENTRANCES = 5;
const ENTRANCE_REACH_M = 130;
const LAWN_CHANCE = 0.22;
const LAWN_DEPTH_M = 44;
const PITCH = { lengthM: 100, widthM: 64, marginM: 12 };

/** An irregular curve inside an outline, between two fractions of the way out from its middle. */
function meander(outline: Ring, fractions: Range, random: Random): Ring {
  const middle = middleOf(outline);
  const edge = closed(outline);
  const poses = posesAlong(edge, lengthM(edge) / SHAPE_POINTS);
  return roundedRing(poses.map(({ point }) => between(middle, point, random.between(...fractions))));
}

export function pondIn(outline: Ring, random: Random): Ring {
  return meander(outline, [0.15, 0.6], random);
}

/** A walk round the green, with paths out to the roads beside it. */
export function footpathsIn(outline: Ring, roads: RoadIndex, random: Random): Road[] {
  const walk = meander(outline, [0.66, 0.93], random);
  const entrances = Array.from({ length: ENTRANCES }, (_, index) => {
    const start = vertex(walk, Math.floor((index * walk.length) / ENTRANCES));
    const hit = roads.nearest(start, ENTRANCE_REACH_M);
    return hit && hit.road.highway !== "trunk" && hit.road.highway !== "primary" ? [[start, hit.point]] : [];
  });
  return [closed(walk), ...entrances.flat()].map((line) => ({ highway: "footway", line }));
}

/** Keeps a few plots free as lawns, since no Dutch suburb is built wall to wall. */
export function reserveLawns(roads: readonly Road[], taken: Mask, random: Random): Ring[] {
  const lawns: Ring[] = [];
  for (const road of roads.filter(({ highway }) => highway === "residential")) {
    if (random.next() > LAWN_CHANCE) continue;
    const frontM = random.between(45, 85);
    const side = random.pick(SIDES);
    const plan = box(-frontM / 2, frontM / 2, 0, LAWN_DEPTH_M);
    const lawn = posesAlong(road.line, 10)
      .map(({ alongM }) => standing(plan, facadeAt({ road, side, alongM }, 1, 2), side))
      .find((plot) => taken.hasRoomFor(plot));
    if (!lawn) continue;
    taken.cover(lawn);
    lawns.push(lawn);
  }
  return lawns;
}

export function pitchesIn(outline: Ring, taken: Mask): Ring[] {
  const middle = middleOf(outline);
  const heading = headingOf(vertex(outline, -1), vertex(outline, 0));
  const steps = [-3, -2, -1, 0, 1, 2, 3];
  return steps
    .flatMap((row) =>
      steps.map((column) =>
        move(middle, heading, column * (PITCH.lengthM + PITCH.marginM), row * (PITCH.widthM + PITCH.marginM)),
      ),
    )
    .map((point) => rectangle({ point, heading }, PITCH.lengthM, PITCH.widthM))
    .filter((pitch) => pitch.every((corner) => contains(outline, corner)) && taken.hasRoomFor(pitch));
}
