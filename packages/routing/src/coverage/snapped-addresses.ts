import type { LonLat } from "@gripboard/temporal";
import type { Span } from "../geometry/spans.ts";
import { at, forEachRow, GrowingColumn } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { snap } from "../graph/snap.ts";
import { type EdgePoint, lengthM, linksFrom, wholeEdge } from "../graph/traversal.ts";

/** A span doesn't include its own end, so an address at the very end of an edge is moved back this far. */
const INSET_M = 1e-6;

/**
 * The addresses on edge e are at `alongM[start[e]]` up to `alongM[start[e + 1]]`. `count` includes those far from any
 * road. Valid only for the graph to which they were snapped.
 */
export type SnappedAddresses = { count: number; start: Int32Array; alongM: Float64Array };

export async function snapAddresses(
  graph: RoadGraph,
  batches: AsyncIterable<LonLat[]> | Iterable<LonLat[]>,
  snapDistanceM: number,
): Promise<SnappedAddresses> {
  const edges = new GrowingColumn();
  const alongM = new GrowingColumn();
  let count = 0;
  for await (const batch of batches) {
    for (const position of batch) {
      const edgePoint = preferLeavingEdge(graph, snap(graph, position, snapDistanceM));
      if (edgePoint) {
        edges.push(edgePoint.edge);
        alongM.push(Math.min(edgePoint.alongM, wholeEdge(graph, edgePoint.edge).toM - INSET_M));
      }
      count++;
    }
  }
  return { count, ...sortByEdge(graph, edges.finish(), alongM.finish()) };
}

/** An address at a junction goes on an edge that leaves it, so that it is covered whenever the junction is reached. */
function preferLeavingEdge(graph: RoadGraph, edgePoints: EdgePoint[]): EdgePoint | undefined {
  return edgePoints.find((edgePoint) => linksFrom(graph, edgePoint).some((link) => lengthM(link) > 0)) ?? edgePoints[0];
}

function sortByEdge(graph: RoadGraph, edges: Float64Array, unsortedM: Float64Array) {
  const start = new Int32Array(graph.edges.count + 1);
  const alongM = new Float64Array(edges.length);
  forEachRow(edges.length, (address) => {
    start[at(edges, address)] = at(start, at(edges, address)) + 1;
  });
  forEachRow(graph.edges.count, (edge) => {
    start[edge + 1] = at(start, edge + 1) + at(start, edge);
  });
  // Each entry marks the end of its edge's addresses at this point, and filling backwards brings it to their start.
  forEachRow(edges.length, (address) => {
    const row = at(start, at(edges, address)) - 1;
    start[at(edges, address)] = row;
    alongM[row] = at(unsortedM, address);
  });
  return { start, alongM };
}

export const addressesOn = ({ start }: SnappedAddresses, edge: number): number =>
  (start[edge + 1] ?? 0) - (start[edge] ?? 0);

export function countAddresses({ start, alongM }: SnappedAddresses, edge: number, spans: Span[]): number {
  let count = 0;
  for (let row = at(start, edge); row < at(start, edge + 1); row++) {
    const addressM = at(alongM, row);
    if (spans.some(({ fromM, toM }) => fromM <= addressM && addressM < toM)) count++;
  }
  return count;
}
