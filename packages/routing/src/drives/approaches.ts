import type { LonLat } from "@gripboard/temporal";
import { type Closures, openPartsOf, upToClosure } from "../closures/closures.ts";
import { edgesAround } from "../graph/edge-index.ts";
import { nearer, type Projection, projectOnto } from "../graph/edge-segments.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { type EdgePoint, lengthM, linksFrom } from "../graph/traversal.ts";
import { isOpenToSide } from "./stops.ts";

const FIRST_RADIUS_M = 100;
const RADIUS_GROWTH_FACTOR = 2;

export type Scene = { position: LonLat; edgePoints: EdgePoint[] };

/** The point of an open part of an edge that is nearest to a scene. `partM` is the length of that part. */
export type Approach = Projection & { partM: number };

/** Yields the approaches nearest first. Roads are looked up in widening rings, because most callers stop early. */
export function* approachesTo(
  graph: RoadGraph,
  closures: Closures,
  { position: scene, edgePoints }: Scene,
  limitM: number,
): Iterable<Approach> {
  const isOnSuchRoad = edgePoints.some(({ edge }) => !isOpenToSide(graph, edge));
  for (let innerM = -1; innerM < limitM; ) {
    const outerM = Math.min(limitM, Math.max(FIRST_RADIUS_M, innerM * RADIUS_GROWTH_FACTOR));
    yield* edgesAround(graph.connectedEdges, scene, outerM)
      .filter((edge) => isOnSuchRoad || isOpenToSide(graph, edge))
      .flatMap((edge) => openPartsOf(graph, closures, edge))
      .map((part) => ({ ...projectOnto(graph, part, scene), partM: lengthM(part) }))
      .filter(({ offsetM }) => offsetM > innerM && offsetM <= outerM)
      .sort((a, b) => a.offsetM - b.offsetM);
    innerM = outerM;
  }
}

/**
 * The nearest that a team can get to the scene without leaving its edge. On a one-way it may already have passed that
 * edge's nearest point.
 */
export function approachOnOwnEdge(
  graph: RoadGraph,
  closures: Closures,
  starts: EdgePoint[],
  scene: LonLat,
): Projection {
  return starts
    .flatMap((start) => linksFrom(graph, start))
    .flatMap((link) => upToClosure(closures, link) ?? [])
    .map((traversal) => projectOnto(graph, traversal, scene))
    .reduce(nearer);
}
