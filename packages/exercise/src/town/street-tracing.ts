import type { Random } from "../random.ts";
import { rounded, withoutStraightVertices } from "./geometry/curves.ts";
import { type Line, vertex } from "./geometry/line.ts";
import { between, crossingAngle, move, type Point, type Pose, QUARTER_TURN, radians, SIDES } from "./geometry/point.ts";
import type { StreetRule } from "./plan/street-patterns.ts";
import { givesAccess } from "./road.ts";
import type { RoadHit, RoadIndex } from "./road-index.ts";

export type Surroundings = {
  readonly roads: RoadIndex;
  readonly isOpen: (point: Point) => boolean;
  readonly steer: (pose: Pose) => number;
  /**
   * The junction to use for a point on a road: the point itself, an existing junction close by, or none if a new one
   * would be too near to another.
   */
  readonly junctionFor: (point: Point) => Point | undefined;
};

export type TracedStreet = { readonly line: Line; readonly junctions: Line; readonly deadEnd: boolean };

const STEP_M = 12;
const LOOK_AHEAD_M = 38;
const ROAD_CLEARANCE_M = 17;
const MIN_LEG_M = 48;
const MAX_CORNER_CUT_M = 9;
const MIN_JUNCTION_ANGLE_RAD = radians(45);
const MAX_PARALLEL_ANGLE_RAD = radians(38);

/**
 * Traces a street away from a road until it meets another or is blocked, turning a corner where the rule allows one.
 */
export function traceStreet(
  start: Pose,
  rule: StreetRule,
  surroundings: Surroundings,
  random: Random,
): TracedStreet | undefined {
  const line = [start.point];
  const junctions = [start.point];
  let heading = start.heading;
  let legM = 0;
  let sinceJunctionM = 0;
  let corners = 0;

  while (line.length * STEP_M < rule.maxLengthM) {
    const point = vertex(line, -1);
    heading = surroundings.steer({ point, heading });
    const pose = { point, heading };
    const [hit] = surroundings.roads.crossing({
      from: move(point, heading, 1),
      to: move(point, heading, LOOK_AHEAD_M),
    });
    const isFullBlock = hit && sinceJunctionM + hit.awayM >= rule.minBlockM;
    const junction = isFullBlock && joinAt(hit, pose, surroundings);

    if (junction) {
      line.push(junction);
      junctions.push(junction);
      legM = 0;
      sinceJunctionM = 0;
      if (random.next() >= rule.crossingChance) break;
    } else if (!hit && canAdvance(pose, rule.spacingM, surroundings, sinceJunctionM)) {
      line.push(move(point, heading, STEP_M));
      legM += STEP_M;
      sinceJunctionM += STEP_M;
    } else {
      if (legM < MIN_LEG_M || corners === rule.maxCorners) break;
      const openHeadings = SIDES.map((side) => heading + side * QUARTER_TURN).filter((turned) =>
        canAdvance({ point, heading: turned }, rule.spacingM, surroundings, sinceJunctionM),
      );
      if (openHeadings.length === 0) break;
      heading = random.pick(openHeadings);
      corners++;
      legM = 0;
    }
  }

  const deadEnd = rule.allowsDeadEnds && legM >= MIN_LEG_M && sinceJunctionM >= rule.minBlockM;
  const kept = deadEnd ? line : line.slice(0, line.indexOf(vertex(junctions, -1)) + 1);
  return kept.length > 1 ? { line: smoothed(kept, junctions), junctions, deadEnd } : undefined;
}

function joinAt(hit: RoadHit, { point, heading }: Pose, surroundings: Surroundings): Point | undefined {
  const halfway = { point: between(point, hit.point, 0.5), heading };
  const canJoin =
    givesAccess(hit.road) &&
    crossingAngle(hit.heading, heading) > MIN_JUNCTION_ANGLE_RAD &&
    surroundings.isOpen(halfway.point) &&
    surroundings.isOpen(hit.point) &&
    !runsBesideRoad(halfway, ROAD_CLEARANCE_M, surroundings.roads);
  return canJoin ? surroundings.junctionFor(hit.point) : undefined;
}

function canAdvance(
  { point, heading }: Pose,
  spacingM: number,
  surroundings: Surroundings,
  sinceJunctionM: number,
): boolean {
  const next = move(point, heading, STEP_M);
  return (
    surroundings.isOpen(next) &&
    surroundings.isOpen(move(point, heading, 2 * STEP_M)) &&
    !runsBesideRoad({ point: next, heading }, spacingM, surroundings.roads) &&
    (sinceJunctionM < STEP_M || !surroundings.roads.nearest(next, ROAD_CLEARANCE_M))
  );
}

function runsBesideRoad({ point, heading }: Pose, withinM: number, roads: RoadIndex): boolean {
  const abreast = roads.crossing({ from: move(point, heading, 0, -withinM), to: move(point, heading, 0, withinM) });
  return abreast.some((hit) => crossingAngle(hit.heading, heading) < MAX_PARALLEL_ANGLE_RAD);
}

// Each block is smoothed by itself, so that the junctions stay where they are.
function smoothed(line: Line, junctions: Line): Line {
  const blocks = junctions.map((junction, index) => {
    const next = junctions[index + 1];
    return line.slice(line.indexOf(junction), next ? line.indexOf(next) + 1 : undefined);
  });
  return [
    vertex(line, 0),
    ...blocks.flatMap((block) => rounded(withoutStraightVertices(block), MAX_CORNER_CUT_M).slice(1)),
  ];
}
