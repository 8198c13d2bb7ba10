import type { Random } from "../random.ts";
import { posesAlong, vertex } from "./geometry/line.ts";
import type { Mask } from "./geometry/mask.ts";
import { crossingAngle, distanceM, type Point, QUARTER_TURN, radians, SIDES } from "./geometry/point.ts";
import { contains, spansInside } from "./geometry/ring.ts";
import type { District } from "./plan/districts.ts";
import type { StreetRule } from "./plan/street-patterns.ts";
import { givesAccess, type Road } from "./road.ts";
import type { RoadIndex } from "./road-index.ts";
import { streetNamer } from "./street-naming.ts";
import { type Surroundings, traceStreet } from "./street-tracing.ts";

const TRY_EVERY_M = 7;
const JUNCTION_SNAP_M = 9;
const JUNCTION_SPACING_M = 20;
const MIN_BRANCH_ANGLE_RAD = radians(48);

/**
 * Fills a district with streets, each branching off a road that is already there. Only a street that also ends on one
 * is made one-way, so every road stays reachable from every other.
 */
export function growStreets(district: District, roads: RoadIndex, offLimits: Mask, random: Random): Road[] {
  const { steer, rules } = district.pattern;
  const nextName = streetNamer(district.names);
  const streets: Road[] = [];
  const existing = roads.roads.filter(
    (road) => givesAccess(road) && spansInside(district.outline, road.line).length > 0,
  );
  const junctions = existing.flatMap(({ line }) => [vertex(line, 0), vertex(line, -1)]);
  const surroundings: Surroundings = {
    roads,
    steer,
    isOpen: (point) => !offLimits.covers(point) && contains(district.outline, point),
    junctionFor: (point) => junctionFor(point, junctions),
  };

  function branchOff(road: Road, rule: StreetRule): void {
    for (const { point, heading } of posesAlong(road.line, TRY_EVERY_M)) {
      const start = surroundings.isOpen(point) && surroundings.junctionFor(point);
      if (!start) continue;
      for (const side of SIDES) {
        const away = steer({ point: start, heading: heading + side * QUARTER_TURN });
        if (crossingAngle(away, heading) < MIN_BRANCH_ANGLE_RAD) continue;
        const trace = traceStreet({ point: start, heading: away }, rule, surroundings, random);
        if (!trace) continue;
        const oneway = !trace.deadEnd && random.next() < (rule.oneWayChance ?? 0);
        const street = { name: nextName(trace), highway: rule.highway, line: trace.line, oneway };
        roads.add(street);
        streets.push(street);
        junctions.push(...trace.junctions);
      }
    }
  }

  for (const rule of rules) {
    for (const road of existing) branchOff(road, rule);
    // The list grows during the loop, so that new streets get side streets too.
    for (const street of streets) branchOff(street, rule);
  }
  return streets;
}

function junctionFor(point: Point, junctions: readonly Point[]): Point | undefined {
  const existing = junctions.find((junction) => distanceM(junction, point) < JUNCTION_SPACING_M);
  if (!existing) return point;
  return distanceM(existing, point) < JUNCTION_SNAP_M ? existing : undefined;
}
