import { poseAt } from "./geometry/line.ts";
import { between, headingOf, move, type Pose, type Side } from "./geometry/point.ts";
import type { Ring } from "./geometry/ring.ts";
import type { Tags } from "./osm-xml.ts";
import { ROAD_WIDTH_M, type Road } from "./road.ts";

/** A place on one side of a road. */
export type Frontage = { readonly road: Road; readonly side: Side; readonly alongM: number };

export type Building = Frontage & {
  readonly outline: Ring;
  readonly tags: Tags;
  /** A fixed house number, for a building whose address must not depend on its neighbours. */
  readonly houseNumber?: number;
};

/** The middle of a straight facade that starts at a frontage, heading the way the road runs. */
export function facadeAt({ road, side, alongM }: Frontage, frontM: number, setbackM: number): Pose {
  const from = poseAt(road.line, alongM).point;
  const to = poseAt(road.line, alongM + frontM).point;
  const heading = headingOf(from, to);
  return {
    point: move(between(from, to, 0.5), heading, 0, side * (ROAD_WIDTH_M[road.highway] / 2 + setbackM)),
    heading,
  };
}

/** Turns a floor plan, with x along the facade from its middle and y away from the road, into an outline on the map. */
export function placeFloorPlan(plan: Ring, { point, heading }: Pose, side: Side): Ring {
  return plan.map(({ x, y }) => move(point, heading, x, side * y));
}

export function box(fromX: number, toX: number, fromY: number, toY: number): Ring {
  return [
    { x: fromX, y: fromY },
    { x: toX, y: fromY },
    { x: toX, y: toY },
    { x: fromX, y: toY },
  ];
}
