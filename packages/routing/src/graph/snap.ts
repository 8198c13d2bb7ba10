import { between, distanceM, type LonLat, METRES_PER_DEGREE } from "@gripboard/temporal";
import { nearestFraction } from "../geometry/plane.ts";
import { at } from "./column.ts";
import type { EdgeIndex } from "./edge-index.ts";
import { edgesAround } from "./edge-index.ts";
import type { Projection } from "./edge-segments.ts";
import type { RoadGraph } from "./graph.ts";
import type { Network } from "./network.ts";
import { positionOf } from "./roads.ts";

/** Most positions are on or beside a road, so the search starts small and widens. */
const FIRST_RADIUS_M = 10;
const RADIUS_GROWTH_FACTOR = 4;
/** Distances that differ by less than this count as equal, to allow for rounding. */
const TIE_M = 1e-6;

type Candidate = Projection & { score: number };

/** How many metres further away a point counts than it is. Infinity rules it out. */
export type Penalty = (projection: Projection) => number;

/**
 * The nearest point on a connected road, if there is one within the limit. There are several where edges coincide, at a
 * junction or along a road that is in two extracts, and a drive may use any of them.
 */
export const snap = (graph: RoadGraph, position: LonLat, limitM: number): Projection[] =>
  snapAmong(graph, graph.connectedEdges, position, limitM, () => 0);

/** As `snap`, for the point whose distance and penalty together are least. */
export function snapAmong(
  graph: Network,
  index: EdgeIndex,
  position: LonLat,
  limitM: number,
  penaltyOf: Penalty,
): Projection[] {
  for (let radiusM = FIRST_RADIUS_M; radiusM < limitM; radiusM *= RADIUS_GROWTH_FACTOR) {
    const best = bestWithin(graph, index, position, radiusM, penaltyOf);
    if (best[0] && best[0].score <= radiusM) return best;
  }
  return bestWithin(graph, index, position, limitM, penaltyOf);
}

function bestWithin(
  { points, edges }: Network,
  index: EdgeIndex,
  position: LonLat,
  radiusM: number,
  penaltyOf: Penalty,
) {
  const candidates: Candidate[] = [];
  let bestScore = Number.MAX_VALUE;

  for (const edge of edgesAround(index, position, radiusM)) {
    for (let point = at(edges.firstPoint, edge); point < at(edges.lastPoint, edge); point++) {
      const withinM = Math.min(radiusM, bestScore) + TIE_M;
      // Most segments lie wholly too far north or south, which is much cheaper to test than their distance.
      const fromNorthM = ((points.lat[point] ?? 0) - position[1]) * METRES_PER_DEGREE;
      const toNorthM = ((points.lat[point + 1] ?? 0) - position[1]) * METRES_PER_DEGREE;
      if (Math.max(Math.min(fromNorthM, toNorthM), -Math.max(fromNorthM, toNorthM)) > withinM + TIE_M) continue;

      const from = positionOf(points, point);
      const to = positionOf(points, point + 1);
      const fraction = nearestFraction(from, to, position);
      const offsetM = distanceM(position, between(from, to, fraction));
      if (offsetM > withinM) continue;

      const fromM = at(points.alongM, point);
      const toM = at(points.alongM, point + 1);
      const alongM = fraction === 1 ? toM : fromM + (toM - fromM) * fraction;
      const score = offsetM + penaltyOf({ edge, alongM, offsetM });
      bestScore = Math.min(bestScore, score);
      candidates.push({ edge, alongM, offsetM, score });
    }
  }
  return candidates.filter(({ score }) => score <= bestScore + TIE_M);
}
