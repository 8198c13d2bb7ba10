import { edgeOf, exitsOf, forwardArc, opposite } from "../graph/network.ts";
import { positionOf } from "../graph/roads.ts";
import { costsOn } from "../graph/travel-time.ts";

/**
 * The graph for a router that knows no turns. Its nodes are the ends of arcs, with a start and an end node for each
 * junction, and each of its edges is a turn with the arc that follows. `junctions` are the connected ones.
 */
export function turnGraphOf(graph, settings) {
  const { arcs, edges, points, isConnected, junctionCount } = graph;
  const { secondsPerM, turnSeconds, boardingSeconds } = costsOn(graph, settings);
  const secondsOn = (arc) => edges.lengthM[edgeOf(arc)] * secondsPerM(edgeOf(arc));
  const turns = [];
  const junctions = [];
  for (let junction = 0; junction < junctionCount; junction++) {
    const startId = arcs.head.length + 2 * junction;
    const endId = startId + 1;
    const all = [...exitsOf(graph, junction)];
    const outward = all.filter((arc) => arcs.isAllowed[arc]);
    turns.push({ source: startId, target: endId, cost: 0 });
    for (const to of outward)
      turns.push({ source: startId, target: to, cost: boardingSeconds(edgeOf(to)) + secondsOn(to) });
    for (const from of all.map(opposite).filter((arc) => arcs.isAllowed[arc])) {
      turns.push({ source: from, target: endId, cost: 0 });
      for (const to of outward) turns.push({ source: from, target: to, cost: turnSeconds(from, to) + secondsOn(to) });
    }
    const [exit] = all;
    const point = (exit === forwardArc(edgeOf(exit)) ? edges.firstPoint : edges.lastPoint)[edgeOf(exit)];
    if (all.length > 2 && all.every((arc) => isConnected[edgeOf(arc)]))
      junctions.push({ startId, endId, position: positionOf(points, point) });
  }
  return { turns: turns.filter(({ cost }) => Number.isFinite(cost)), junctions };
}
