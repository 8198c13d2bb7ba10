import { type Closures, upToClosure } from "../closures/closures.ts";
import { mergeSpans, type Span, spanOf } from "../geometry/spans.ts";
import { at } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { type Costs, travelSeconds } from "../graph/travel-time.ts";
import { type EdgePoint, lengthM, type Traversal } from "../graph/traversal.ts";
import { exitFromClosures } from "../search/closure-exit.ts";
import { searchForward } from "../search/forward-search.ts";

/** The parts of connected edges that can be reached, by edge. */
export type ReachableSpans = Map<number, Span[]>;

/** The road that can be driven to from a snapped position, cut where the time runs out. */
export function reachableFrom(
  graph: RoadGraph,
  closures: Closures,
  costs: Costs,
  edgePoints: EdgePoint[],
  limitS: number,
): ReachableSpans {
  const { starts, legs: inside } = exitFromClosures(graph, closures, costs, edgePoints);
  const secondsOf = (traversal: Traversal) => travelSeconds(costs, traversal);
  const outside = searchForward(
    graph,
    secondsOf,
    starts,
    (traversal) => upToClosure(closures, traversal),
    limitS,
    costs.turnSeconds,
  );

  const reachable: ReachableSpans = new Map();
  for (const { traversal, startS } of [...inside, ...outside]) {
    const { edge, fromM, toM } = traversal;
    const rangeM = (limitS - startS) / costs.secondsPerM(edge);
    if (rangeM <= 0 || fromM === toM || !at(graph.isConnected, edge)) continue;
    const stopM = rangeM >= lengthM(traversal) ? toM : fromM + Math.sign(toM - fromM) * rangeM;
    addSpans(reachable, edge, [spanOf({ fromM, toM: stopM })]);
  }
  return reachable;
}

export function addSpans(reachable: ReachableSpans, edge: number, spans: Span[]): void {
  if (spans.length === 0) return;
  const known = reachable.get(edge);
  reachable.set(edge, known ? mergeSpans([...known, ...spans]) : spans);
}
