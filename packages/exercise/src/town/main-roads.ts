import { type Line, lengthM, slice, vertex } from "./geometry/line.ts";
import { distanceM } from "./geometry/point.ts";
import { withRoundabout } from "./junctions.ts";
import { MAIN_ROADS, ROUNDABOUTS } from "./plan/main-roads.ts";
import type { Road } from "./road.ts";
import { RoadIndex } from "./road-index.ts";

const JOIN_WITHIN_M = 60;
const TRIMMED_END_M = 35;

/** The plan's roads are drawn by eye, so their ends are moved to meet exactly. */
export function layMainRoads(): Road[] {
  const index = new RoadIndex();
  for (const road of MAIN_ROADS) {
    const joined = withEndJoined(withEndJoined(road.line.toReversed(), index).toReversed(), index);
    index.add({ ...road, line: joined });
  }
  return Object.entries(ROUNDABOUTS).reduce(
    (roads, [name, centre]) => withRoundabout(roads, centre, name),
    index.roads,
  );
}

function withEndJoined(line: Line, index: RoadIndex): Line {
  const end = vertex(line, -1);
  const hit = index.nearest(end, JOIN_WITHIN_M);
  if (!hit || distanceM(end, vertex(line, 0)) === 0) return line;
  // The end of the line is cut off before joining, which removes any overshoot.
  const kept = slice(line, { fromM: 0, toM: lengthM(line) - hit.awayM - TRIMMED_END_M });
  return [...kept, hit.point];
}
