import { approachesTo } from "./approaches.ts";
import type { Closures } from "./closures.ts";
import { at } from "./column.ts";
import { OUTSIDE_SHARE, type Scene } from "./cut-off.ts";
import type { RoadGraph } from "./graph.ts";
import type { Spot } from "./stretch.ts";
import { Upstream } from "./upstream.ts";

/** Tells where the bulk of the roads around a scene still lead, as opposed to what closures have left in a pocket. */
export function outsideOf(graph: RoadGraph, closures: Closures, scene: Scene, unhindered: Upstream) {
  const blockedM = [...closures.keys()]
    .filter((edge) => at(graph.isConnected, edge))
    .reduce((sum, edge) => sum + at(graph.edges.lengthM, edge), 0);
  const enoughM = (unhindered.metres() - blockedM) * OUTSIDE_SHARE;
  const pockets = new Upstream(graph, closures);
  const reached: Spot[] = [];

  // A flood of the whole map is dear, so what leads to a known pocket, or on from a known spot, is settled without one.
  function reaches(spot: Spot): boolean {
    if (pockets.includes(spot)) return false;
    const upstream = new Upstream(graph, closures, [spot]);
    const isReached = reached.some((known) => upstream.includes(known)) || upstream.metres() >= enoughM;
    if (isReached) reached.push(spot);
    else pockets.add(spot);
    return isReached;
  }

  function nearestM(limitM: number): number {
    for (const approach of approachesTo(graph, closures, scene.position, limitM)) {
      if (reaches(approach)) return approach.awayM;
    }
    return limitM;
  }

  return { reaches, nearestM };
}
