import type { LonLat } from "@gripboard/temporal";
import { at, GrowingColumn } from "./column.ts";
import type { RoadGraph } from "./graph.ts";
import { forEachRow, type Pause } from "./pacing.ts";
import { snap } from "./snap.ts";
import type { Span } from "./spans.ts";
import { lengthM, linksFrom, type Spot, wholeEdge } from "./stretch.ts";

/** A few milliseconds of snapping. */
const HOMES_PER_PAUSE = 100;
/** A span doesn't include its own end, so a home at the very end of an edge is moved back this far. */
const INSET_M = 1e-6;

/**
 * The homes on edge e are at `alongM[start[e]]` up to `alongM[start[e + 1]]`. `count` includes those far from any road.
 * Valid only for the graph on which they were located.
 */
export type Homes = { count: number; start: Int32Array; alongM: Float64Array };

export async function locateHomes(
  graph: RoadGraph,
  batches: AsyncIterable<LonLat[]> | Iterable<LonLat[]>,
  snapDistanceM: number,
  pause: Pause = async () => {},
): Promise<Homes> {
  const edges = new GrowingColumn();
  const alongM = new GrowingColumn();
  let count = 0;
  for await (const batch of batches) {
    for (const position of batch) {
      const spot = doorstepOf(graph, snap(graph, position, snapDistanceM));
      if (spot) {
        edges.push(spot.edge);
        alongM.push(Math.min(spot.alongM, wholeEdge(graph, spot.edge).toM - INSET_M));
      }
      if (++count % HOMES_PER_PAUSE === 0) await pause();
    }
  }
  return { count, ...(await sortByEdge(graph, await edges.finish(pause), await alongM.finish(pause), pause)) };
}

/** A home at a junction goes on an edge that leaves it, which is reached whenever the junction is. */
function doorstepOf(graph: RoadGraph, spots: Spot[]): Spot | undefined {
  return spots.find((spot) => linksFrom(graph, spot).some((link) => lengthM(link) > 0)) ?? spots[0];
}

async function sortByEdge(graph: RoadGraph, edges: Float64Array, unsortedM: Float64Array, pause: Pause) {
  const start = new Int32Array(graph.edges.count + 1);
  const alongM = new Float64Array(edges.length);
  await forEachRow(edges.length, pause, (home) => {
    start[at(edges, home)] = at(start, at(edges, home)) + 1;
  });
  await forEachRow(graph.edges.count, pause, (edge) => {
    start[edge + 1] = at(start, edge + 1) + at(start, edge);
  });
  // Each entry now marks the end of its edge's homes, and filling backwards brings it to their start.
  await forEachRow(edges.length, pause, (home) => {
    const row = at(start, at(edges, home)) - 1;
    start[at(edges, home)] = row;
    alongM[row] = at(unsortedM, home);
  });
  return { start, alongM };
}

export function countHomes({ start, alongM }: Homes, edge: number, spans: Span[]): number {
  let count = 0;
  for (let row = at(start, edge); row < at(start, edge + 1); row++) {
    const homeM = at(alongM, row);
    if (spans.some(({ fromM, toM }) => fromM <= homeM && homeM < toM)) count++;
  }
  return count;
}
