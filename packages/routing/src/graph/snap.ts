import { between, distanceM, type LonLat, METRES_PER_DEGREE } from "@gripboard/temporal";
import { nearestFraction } from "../geometry/plane.ts";
import { at } from "./column.ts";
import { edgesAround } from "./edge-index.ts";
import type { RoadGraph } from "./graph.ts";
import { positionOf } from "./roads.ts";
import type { EdgePoint } from "./traversal.ts";

/** Most positions are on or beside a road, so the search starts small and widens. */
const FIRST_RADIUS_M = 10;
const RADIUS_GROWTH_FACTOR = 4;
/** Distances that differ by less than this count as equal, to allow for rounding. */
const TIE_M = 1e-6;

type Candidate = EdgePoint & { offsetM: number };

/**
 * The nearest point on a connected road, if there is one within the limit. There are several where edges coincide, at a
 * junction or along a road that is in two extracts, and a drive may use any of them.
 */
export function snap(graph: RoadGraph, position: LonLat, limitM: number): EdgePoint[] {
  for (let radiusM = FIRST_RADIUS_M; radiusM < limitM; radiusM *= RADIUS_GROWTH_FACTOR) {
    const edgePoints = nearestWithin(graph, position, radiusM);
    if (edgePoints.length > 0) return edgePoints;
  }
  return nearestWithin(graph, position, limitM);
}

function nearestWithin({ points, edges, connectedEdges }: RoadGraph, position: LonLat, radiusM: number): EdgePoint[] {
  const candidates: Candidate[] = [];
  let nearestM = radiusM;

  for (const edge of edgesAround(connectedEdges, position, radiusM)) {
    for (let point = at(edges.firstPoint, edge); point < at(edges.lastPoint, edge); point++) {
      // Most segments lie wholly too far north or south, which is much cheaper to test than their distance.
      const fromNorthM = ((points.lat[point] ?? 0) - position[1]) * METRES_PER_DEGREE;
      const toNorthM = ((points.lat[point + 1] ?? 0) - position[1]) * METRES_PER_DEGREE;
      if (Math.max(Math.min(fromNorthM, toNorthM), -Math.max(fromNorthM, toNorthM)) > nearestM + 2 * TIE_M) continue;

      const from = positionOf(points, point);
      const to = positionOf(points, point + 1);
      const fraction = nearestFraction(from, to, position);
      const offsetM = distanceM(position, between(from, to, fraction));
      if (offsetM > nearestM + TIE_M) continue;

      nearestM = Math.min(nearestM, offsetM);
      const fromM = at(points.alongM, point);
      const toM = at(points.alongM, point + 1);
      candidates.push({ edge, alongM: fraction === 1 ? toM : fromM + (toM - fromM) * fraction, offsetM });
    }
  }
  return candidates.filter(({ offsetM }) => offsetM <= nearestM + TIE_M);
}
