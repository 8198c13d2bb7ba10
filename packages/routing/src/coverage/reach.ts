import FlatQueue from "flatqueue";
import { type Closures, upToClosure } from "../closures/closures.ts";
import type { Box } from "../geometry/plane.ts";
import { mergeSpans, type Span, spanOf } from "../geometry/spans.ts";
import { NONE } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { edgeOf } from "../graph/network.ts";
import { type Costs, travelSeconds } from "../graph/travel-time.ts";
import { arcOf, type EdgePoint, lengthM, linksFrom, type Traversal, wholeArc } from "../graph/traversal.ts";
import { takeLabels } from "../search/arc-labels.ts";
import { exitFromClosures } from "../search/closure-exit.ts";

/** The connected roads that one team can reach in time: most edges whole, and parts of those where it has to stop. */
export type Reach = { whole: Int32Array; parts: Map<number, Span[]> };

const marksByGraph = new WeakMap<RoadGraph, Uint8Array>();

/** Dijkstra's algorithm forwards. Columns are read directly, since this runs for every team of a region. */
export function reachFrom(
  graph: RoadGraph,
  closures: Closures,
  costs: Costs,
  edgePoints: EdgePoint[],
  limitS: number,
): Reach {
  const { edges, arcs, exits, isConnected } = graph;
  const labels = takeLabels(graph);
  const queue = new FlatQueue<number>();
  const isWhole = marksByGraph.get(graph) ?? new Uint8Array(edges.count);
  marksByGraph.set(graph, isWhole);
  const whole: number[] = [];
  const parts = new Map<number, Span[]>();

  /** An arc's label is the time at which it is entered. */
  function leave(junction: number, from: number, seconds: number): void {
    for (let exit = exits.start[junction] ?? 0, end = exits.start[junction + 1] ?? 0; exit < end; exit++) {
      const arc = exits.arc[exit] ?? 0;
      const knownS = labels.seconds[arc] ?? 0;
      if (knownS <= seconds || !arcs.isAllowed[arc]) continue;
      const enteredS = seconds + (from === NONE ? 0 : costs.turnSeconds(from, arc));
      if (enteredS >= Math.min(knownS, limitS)) continue;
      labels.set(arc, enteredS);
      queue.push(arc, enteredS);
    }
  }

  function addPart(traversal: Traversal, startS: number): void {
    const { edge, fromM, toM } = traversal;
    const rangeM = (limitS - startS) / costs.secondsPerM(edge);
    if (rangeM <= 0 || fromM === toM || !isConnected[edge]) return;
    const stopM = rangeM >= lengthM(traversal) ? toM : fromM + Math.sign(toM - fromM) * rangeM;
    parts.set(edge, mergeSpans([...(parts.get(edge) ?? []), spanOf({ fromM, toM: stopM })]));
  }

  function driveTowards(junction: number, wanted: Traversal, startS: number): void {
    const open = upToClosure(closures, wanted);
    if (open) addPart(open, startS);
    if (open?.toM === wanted.toM)
      leave(junction, lengthM(open) > 0 ? arcOf(open) : NONE, startS + travelSeconds(costs, open));
  }

  const { starts, legs } = exitFromClosures(graph, closures, costs, edgePoints);
  for (const { traversal, startS } of legs) addPart(traversal, startS);
  for (const start of starts)
    for (const link of linksFrom(graph, start)) driveTowards(link.junction, link, start.seconds);

  for (let arc = queue.pop(); arc !== undefined; arc = queue.pop()) {
    if (!labels.isWaiting[arc]) continue;
    labels.isWaiting[arc] = 0;
    const edge = edgeOf(arc);
    const enteredS = labels.seconds[arc] ?? 0;
    const endS = enteredS + (edges.lengthM[edge] ?? 0) * costs.secondsPerM(edge);
    if (endS > limitS || closures.has(edge)) {
      driveTowards(arcs.head[arc] ?? 0, wholeArc(graph, arc), enteredS);
      continue;
    }
    if (!isWhole[edge] && isConnected[edge]) {
      isWhole[edge] = 1;
      whole.push(edge);
    }
    leave(arcs.head[arc] ?? 0, arc, endS);
  }

  for (const edge of parts.keys()) if (isWhole[edge]) parts.delete(edge);
  for (const edge of whole) isWhole[edge] = 0;
  return { whole: Int32Array.from(whole), parts };
}

/** The box around the ends of some edges. */
export function boxOfEdges({ points, edges }: RoadGraph, some: Iterable<number>, box: Box = [180, 90, -180, -90]): Box {
  let [west, south, east, north] = box;
  function include(point = 0): void {
    const lon = points.lon[point] ?? 0;
    const lat = points.lat[point] ?? 0;
    if (lon < west) west = lon;
    if (lon > east) east = lon;
    if (lat < south) south = lat;
    if (lat > north) north = lat;
  }
  for (const edge of some) {
    include(edges.firstPoint[edge]);
    include(edges.lastPoint[edge]);
  }
  return [west, south, east, north];
}
