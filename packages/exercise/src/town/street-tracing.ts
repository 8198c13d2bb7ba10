import type { Random } from "../random.ts";
import { rounded, withoutStraightVertices } from "./geometry/curves.ts";
import { type Line, vertex } from "./geometry/line.ts";
import { between, crossingAngle, move, type Point, type Pose, QUARTER_TURN, radians, SIDES } from "./geometry/point.ts";
import type { StreetRule } from "./plan/street-patterns.ts";
import { givesAccess } from "./road.ts";
import type { Hit, RoadIndex } from "./road-index.ts";

export type Terrain = {
  readonly roads: RoadIndex;
  readonly isOpen: (point: Point) => boolean;
  readonly steer: (pose: Pose) => number;
  /** The junction to use for a place on a road: itself, one close by, or none where they would crowd. */
  readonly junctionFor: (point: Point) => Point | undefined;
};

export type Trace = { readonly line: Line; readonly junctions: Line; readonly deadEnd: boolean };

const STEP_M = 12;
const LOOK_AHEAD_M = 38;
const ELBOW_ROOM_M = 17;
const SHORTEST_LEG_M = 48;
const CORNER_REACH_M = 9;
const SHARPEST_JUNCTION = radians(45);
const NEARLY_PARALLEL = radians(38);

/** Walks away from a road until another is met or there is no way on, turning a corner where the rule allows one. */
export function traceStreet(start: Pose, rule: StreetRule, terrain: Terrain, random: Random): Trace | undefined {
  const line = [start.point];
  const junctions = [start.point];
  let heading = start.heading;
  let legM = 0;
  let sinceJunctionM = 0;
  let corners = 0;

  while (line.length * STEP_M < rule.longestM) {
    const point = vertex(line, -1);
    heading = terrain.steer({ point, heading });
    const pose = { point, heading };
    const [hit] = terrain.roads.crossing({ from: move(point, heading, 1), to: move(point, heading, LOOK_AHEAD_M) });
    const isFullBlock = hit && sinceJunctionM + hit.awayM >= rule.shortestBlockM;
    const junction = isFullBlock && joinAt(hit, pose, terrain);

    if (junction) {
      line.push(junction);
      junctions.push(junction);
      [legM, sinceJunctionM] = [0, 0];
      if (random.next() >= rule.crossroads) break;
    } else if (!hit && canAdvance(pose, rule.spacingM, terrain, sinceJunctionM)) {
      line.push(move(point, heading, STEP_M));
      legM += STEP_M;
      sinceJunctionM += STEP_M;
    } else {
      if (legM < SHORTEST_LEG_M || corners === rule.corners) break;
      const ways = SIDES.map((side) => heading + side * QUARTER_TURN).filter((turned) =>
        canAdvance({ point, heading: turned }, rule.spacingM, terrain, sinceJunctionM),
      );
      if (ways.length === 0) break;
      heading = random.pick(ways);
      corners++;
      legM = 0;
    }
  }

  const deadEnd = rule.deadEnds && legM >= SHORTEST_LEG_M && sinceJunctionM >= rule.shortestBlockM;
  const kept = deadEnd ? line : line.slice(0, line.indexOf(vertex(junctions, -1)) + 1);
  return kept.length > 1 ? { line: smoothed(kept, junctions), junctions, deadEnd } : undefined;
}

function joinAt(hit: Hit, { point, heading }: Pose, terrain: Terrain): Point | undefined {
  const halfway = { point: between(point, hit.point, 0.5), heading };
  const canJoin =
    givesAccess(hit.road) &&
    crossingAngle(hit.heading, heading) > SHARPEST_JUNCTION &&
    terrain.isOpen(halfway.point) &&
    terrain.isOpen(hit.point) &&
    !runsBesideRoad(halfway, ELBOW_ROOM_M, terrain.roads);
  return canJoin ? terrain.junctionFor(hit.point) : undefined;
}

function canAdvance({ point, heading }: Pose, spacingM: number, terrain: Terrain, sinceJunctionM: number): boolean {
  const next = move(point, heading, STEP_M);
  return (
    terrain.isOpen(next) &&
    terrain.isOpen(move(point, heading, 2 * STEP_M)) &&
    !runsBesideRoad({ point: next, heading }, spacingM, terrain.roads) &&
    (sinceJunctionM < STEP_M || !terrain.roads.nearest(next, ELBOW_ROOM_M))
  );
}

function runsBesideRoad({ point, heading }: Pose, withinM: number, roads: RoadIndex): boolean {
  const abreast = roads.crossing({ from: move(point, heading, 0, -withinM), to: move(point, heading, 0, withinM) });
  return abreast.some((hit) => crossingAngle(hit.heading, heading) < NEARLY_PARALLEL);
}

// Block by block, so that no junction is smoothed away from its place.
function smoothed(line: Line, junctions: Line): Line {
  const blocks = junctions.map((junction, index) => {
    const next = junctions[index + 1];
    return line.slice(line.indexOf(junction), next ? line.indexOf(next) + 1 : undefined);
  });
  return [
    vertex(line, 0),
    ...blocks.flatMap((block) => rounded(withoutStraightVertices(block), CORNER_REACH_M).slice(1)),
  ];
}
