import type { LonLat } from "@gripboard/temporal";
import { type Closures, openPartsOf, upToBlock } from "./closures.ts";
import { type Foot, footOn, nearer } from "./course.ts";
import { edgesAround } from "./edge-index.ts";
import type { RoadGraph } from "./graph.ts";
import { lengthM, linksFrom, type Spot } from "./stretch.ts";

const FIRST_RADIUS_M = 100;
const WIDENING = 2;

/** The spot at which an open part of an edge, `partM` long, comes nearest to a scene. */
export type Approach = Foot & { partM: number };

/** Nearest first. The roads are looked up ring by ring, as most callers stop early. */
export function* approachesTo(graph: RoadGraph, closures: Closures, scene: LonLat, limitM: number): Iterable<Approach> {
  for (let innerM = -1; innerM < limitM; ) {
    const outerM = Math.min(limitM, Math.max(FIRST_RADIUS_M, innerM * WIDENING));
    yield* edgesAround(graph.connectedEdges, scene, outerM)
      .flatMap((edge) => openPartsOf(graph, closures, edge))
      .map((part) => ({ ...footOn(graph, part, scene), partM: lengthM(part) }))
      .filter(({ awayM }) => awayM > innerM && awayM <= outerM)
      .sort((a, b) => a.awayM - b.awayM);
    innerM = outerM;
  }
}

/** How near a team gets on the edge that it is on. On a one-way it may be past that edge's own approach. */
export function ownApproach(graph: RoadGraph, closures: Closures, starts: Spot[], scene: LonLat): Foot {
  return starts
    .flatMap((start) => linksFrom(graph, start))
    .flatMap((link) => upToBlock(closures, link) ?? [])
    .map((stretch) => footOn(graph, stretch, scene))
    .reduce(nearer);
}
