import { type Closures, closedEdgesOf, upToClosure } from "../closures/closures.ts";
import type { Box } from "../geometry/plane.ts";
import { mergeSpans, type Span, spanOf } from "../geometry/spans.ts";
import { NONE } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { edgeOf } from "../graph/network.ts";
import { type Costs, travelSeconds } from "../graph/travel-time.ts";
import { arcOf, type EdgePoint, lengthM, linksFrom, type Traversal, wholeArc } from "../graph/traversal.ts";
import { plainTurnSeconds } from "../graph/turns.ts";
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
  const { edgeSeconds, isPlain } = costs;
  const isClosed = closedEdgesOf(graph, closures);
  const isWhole = marksByGraph.get(graph) ?? new Uint8Array(edges.count);
  marksByGraph.set(graph, isWhole);
  const whole: number[] = [];
  const parts = new Map<number, Span[]>();

  /** An arc's label is the time at which it is entered. */
  function leave(junction: number, from: number, seconds: number): void {
    const first = exits.start[junction] ?? 0;
    const end = exits.start[junction + 1] ?? 0;
    for (let exit = first; exit < end; exit++) {
      const arc = exits.arc[exit] ?? 0;
      const knownS = labels.seconds[arc] ?? 0;
      if (knownS <= seconds || !arcs.isAllowed[arc]) continue;
      let enteredS = seconds;
      if (from !== NONE)
        enteredS +=
          isPlain[from] && isPlain[arc]
            ? plainTurnSeconds(arcs.heading, from, arc, end - first)
            : costs.turnSeconds(from, arc);
      if (enteredS < knownS && enteredS < limitS) labels.set(arc, enteredS, NONE, enteredS);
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

  for (let arc = labels.takeBefore(limitS); arc !== NONE; arc = labels.takeBefore(limitS)) {
    const edge = edgeOf(arc);
    const enteredS = labels.seconds[arc] ?? 0;
    const endS = enteredS + (edgeSeconds[edge] ?? 0);
    if (endS > limitS || isClosed[edge]) {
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
  return { whole: new Int32Array(whole), parts };
}

/** The box around the ends of some edges. */
export function boxOfEdges(
  { points, edges }: RoadGraph,
  some: ArrayLike<number>,
  box: Box = [180, 90, -180, -90],
): Box {
  let [west, south, east, north] = box;
  for (let end = 0; end < 2 * some.length; end++) {
    const point = (end & 1 ? edges.lastPoint : edges.firstPoint)[some[end >> 1] ?? 0] ?? 0;
    west = Math.min(west, points.lon[point] ?? 0);
    east = Math.max(east, points.lon[point] ?? 0);
    south = Math.min(south, points.lat[point] ?? 0);
    north = Math.max(north, points.lat[point] ?? 0);
  }
  return [west, south, east, north];
}
