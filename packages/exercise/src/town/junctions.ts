import { arc } from "./geometry/curves.ts";
import { type Line, segmentsOf, vertex } from "./geometry/line.ts";
import { distanceM, type Point } from "./geometry/point.ts";
import { closed } from "./geometry/ring.ts";
import type { Road } from "./road.ts";
import { RoadIndex } from "./road-index.ts";

const ROUNDABOUT_RADIUS_M = 24;
const SAME_POINT_M = 0.001;

/** Gives every road a vertex wherever another road meets it. */
export function withJunctions(roads: readonly Road[]): Road[] {
  const index = new RoadIndex(roads);
  return roads.map((road) => {
    const line = segmentsOf(road.line).flatMap((segment) => [
      segment.from,
      ...index.crossing(segment).map((hit) => hit.point),
      segment.to,
    ]);
    return { ...road, line: withoutRepeats(line) };
  });
}

function withoutRepeats(line: Line): Line {
  return line.filter((point, index) => index === 0 || distanceM(vertex(line, index - 1), point) > SAME_POINT_M);
}

/** Puts a roundabout on the junction at `centre`, and ends the roads that met there on its rim. */
export function withRoundabout(roads: readonly Road[], centre: Point, name: string): Road[] {
  const rim = closed(arc(centre, ROUNDABOUT_RADIUS_M, 0, 340, 17));
  const roundabout: Road = { name, highway: "primary", line: rim, roundabout: true };
  const index = new RoadIndex([roundabout]);
  const isOutside = (point: Point) => distanceM(point, centre) > ROUNDABOUT_RADIUS_M;

  const shortened = roads.map((road) => {
    if (isOutside(vertex(road.line, 0)) && isOutside(vertex(road.line, -1))) return road;
    const onRim = segmentsOf(road.line).flatMap((segment) => index.crossing(segment).slice(0, 1));
    const rest = road.line.filter(isOutside);
    const ends = onRim.map((hit) => hit.point);
    return { ...road, line: isOutside(vertex(road.line, 0)) ? [...rest, ...ends] : [...ends, ...rest] };
  });
  return [...shortened, roundabout];
}
