import type { LonLat } from "@gripboard/temporal";
import { type Box, longitudeScale } from "../geometry/plane.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { positionOf } from "../graph/roads.ts";
import { boxOfEdges } from "./reach.ts";

/** A straight line that stands for all roads between two cells of a grid. `edge` is one of them. */
export type Stroke = { edge: number; from: LonLat; to: LonLat };

/** The finest grid has this many cells across, and each next one has cells that are this much wider. */
const MAX_CELLS_ACROSS = 1500;
const CELL_GROWTH = 1.3;

/** Some roads in few lines, on the finest grid that takes no more than so many. */
export function sketchOf(graph: RoadGraph, edges: Int32Array, maxStrokes: number): Stroke[] {
  const box = boxOfEdges(graph, edges);
  // The more roads there are, the coarser the grid will have to be.
  let cellsAcross = Math.min(MAX_CELLS_ACROSS, (8 * maxStrokes) / Math.sqrt(edges.length));
  for (; ; cellsAcross /= CELL_GROWTH) {
    const strokes = strokesOn(graph, edges, box, cellsAcross, maxStrokes);
    if (strokes) return strokes;
  }
}

/** Moves each point to the first one in its cell. Gives nothing if the grid is too fine. */
function strokesOn(
  graph: RoadGraph,
  edges: Int32Array,
  [west, south, east, north]: Box,
  cellsAcross: number,
  maxStrokes: number,
): Stroke[] | undefined {
  const { points } = graph;
  const { firstPoint, lastPoint } = graph.edges;
  const scale = longitudeScale((south + north) / 2);
  const rowsPerDeg = cellsAcross / Math.max((east - west) * scale, north - south, 1e-6);
  const last = Math.floor(cellsAcross);
  const within = (steps: number) => (steps < 0 ? 0 : steps > last ? last : steps | 0);
  const cellOf = (point: number) =>
    within(((points.lat[point] ?? 0) - south) * rowsPerDeg) * (last + 1) +
    within(((points.lon[point] ?? 0) - west) * scale * rowsPerDeg);

  const spots = new Map<number, LonLat>();
  function spotIn(cell: number, point: number): LonLat {
    const spot = spots.get(cell) ?? positionOf(points, point);
    spots.set(cell, spot);
    return spot;
  }

  const strokes = new Map<number, Stroke>();
  for (let row = 0; row < edges.length; row++) {
    const edge = edges[row] ?? 0;
    let from = cellOf(firstPoint[edge] ?? 0);
    for (let point = (firstPoint[edge] ?? 0) + 1; point <= (lastPoint[edge] ?? 0); point++) {
      const to = cellOf(point);
      if (to === from) continue;
      const key = Math.min(from, to) * (last + 1) ** 2 + Math.max(from, to);
      if (!strokes.has(key)) strokes.set(key, { edge, from: spotIn(from, point - 1), to: spotIn(to, point) });
      if (strokes.size > maxStrokes) return undefined;
      from = to;
    }
  }
  return [...strokes.values()];
}
