import type { Closures } from "../closures/closures.ts";
import { at } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import type { EdgePoint } from "../graph/traversal.ts";
import { UpstreamSearch } from "../search/upstream-search.ts";
import type { Scene } from "./approaches.ts";
import { approachesTo } from "./approaches.ts";
import { mainNetworkMinM } from "./cut-off.ts";

/** Tells which points can still be reached from the main network, and which lie in a pocket that closures cut off. */
export function mainNetworkAround(graph: RoadGraph, closures: Closures, scene: Scene, withoutClosures: UpstreamSearch) {
  const blockedM = [...closures.keys()]
    .filter((edge) => at(graph.isConnected, edge))
    .reduce((sum, edge) => sum + at(graph.edges.lengthM, edge), 0);
  const minM = mainNetworkMinM(withoutClosures, blockedM);
  const pockets = new UpstreamSearch(graph, closures);
  const reached: EdgePoint[] = [];

  // Measuring is slow, so a point that leads to a known pocket, or follows a known reachable point, is
  // decided without that.
  function reaches(edgePoint: EdgePoint): boolean {
    if (pockets.includes(edgePoint)) return false;
    const upstream = new UpstreamSearch(graph, closures, [edgePoint]);
    const isReached = reached.some((known) => upstream.includes(known)) || upstream.lengthUpTo(minM) >= minM;
    if (isReached) reached.push(edgePoint);
    else pockets.add(edgePoint);
    return isReached;
  }

  function nearestM(limitM: number): number {
    for (const approach of approachesTo(graph, closures, scene, limitM)) {
      if (reaches(approach)) return approach.offsetM;
    }
    return limitM;
  }

  return { reaches, nearestM };
}
