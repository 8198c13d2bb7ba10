import type { LonLat } from "@gripboard/temporal";
import { type Box, longitudeScale } from "../geometry/plane.ts";
import { subtract, totalM } from "../geometry/spans.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { positionOf } from "../graph/roads.ts";
import { lineOf, wholeEdge } from "../graph/traversal.ts";
import { type Cover, NOBODY } from "./cover.ts";
import { boxOfEdges } from "./reach.ts";

export type CoverageLines = { covered: LonLat[][]; gaps: LonLat[][] };

/** The finest grid has this many cells across, and each next one has cells that are this much wider. */
const MAX_CELLS_ACROSS = 1500;
const CELL_GROWTH = 1.3;

/** Draws some edges as they are, or simplified if that would take too many points. */
export function drawCoverage(graph: RoadGraph, cover: Cover, edges: Int32Array, maxPoints = Infinity): CoverageLines {
  const { firstPoint, lastPoint } = graph.edges;
  let points = 0;
  for (let row = 0; row < edges.length && points <= maxPoints; row++) {
    const edge = edges[row] ?? 0;
    const cuts = cover.wholeBy[edge] === NOBODY && cover.parts.has(edge) ? 2 * cover.coveredOn(edge).length : 0;
    points += (lastPoint[edge] ?? 0) - (firstPoint[edge] ?? 0) + 1 + 2 * cuts;
  }
  if (points <= maxPoints) return drawExactly(graph, cover, edges);

  const box = boxOfEdges(graph, edges);
  // Each cell that a road passes takes a point or more, so a large map starts with a coarse grid.
  let cellsAcross = Math.min(MAX_CELLS_ACROSS, (8 * maxPoints) / Math.sqrt(edges.length));
  for (; ; cellsAcross /= CELL_GROWTH) {
    const lines = drawOnGrid(graph, cover, edges, box, cellsAcross, maxPoints);
    if (lines) return lines;
  }
}

function drawExactly(graph: RoadGraph, cover: Cover, edges: Int32Array): CoverageLines {
  const lines: CoverageLines = { covered: [], gaps: [] };
  for (const edge of edges) {
    const spans = cover.coveredOn(edge);
    for (const span of spans) lines.covered.push(lineOf(graph, [{ ...span, edge }]));
    for (const span of subtract([wholeEdge(graph, edge)], spans)) lines.gaps.push(lineOf(graph, [{ ...span, edge }]));
  }
  return lines;
}

/**
 * Moves each point to the first one in its cell of a grid, and draws each step between two cells once. An edge counts as
 * covered if most of it is. Gives nothing if the grid is too fine.
 */
function drawOnGrid(
  graph: RoadGraph,
  cover: Cover,
  edges: Int32Array,
  [west, south, east, north]: Box,
  cellsAcross: number,
  maxPoints: number,
): CoverageLines | undefined {
  const { points } = graph;
  const { firstPoint, lastPoint, lengthM } = graph.edges;
  const scale = longitudeScale((south + north) / 2);
  const rowsPerDeg = cellsAcross / Math.max((east - west) * scale, north - south, 1e-6);
  const last = Math.floor(cellsAcross);
  const within = (steps: number) => (steps < 0 ? 0 : steps > last ? last : steps | 0);
  /** The number of each cell's first point, plus one. */
  const firstInCell = new Int32Array((last + 1) ** 2);

  function movedTo(point: number): number {
    const column = within(((points.lon[point] ?? 0) - west) * scale * rowsPerDeg);
    const cell = within(((points.lat[point] ?? 0) - south) * rowsPerDeg) * (last + 1) + column;
    firstInCell[cell] ||= point + 1;
    return (firstInCell[cell] ?? 0) - 1;
  }

  const newPen = () => ({ steps: new Set<number>(), lines: [] as number[][] });
  const [covered, gaps] = [newPen(), newPen()];
  let count = 0;
  for (let row = 0; row < edges.length; row++) {
    const edge = edges[row] ?? 0;
    let from = movedTo(firstPoint[edge] ?? 0);
    for (let point = (firstPoint[edge] ?? 0) + 1; point <= (lastPoint[edge] ?? 0); point++) {
      const to = movedTo(point);
      if (to === from) continue;
      const isCovered =
        cover.wholeBy[edge] !== NOBODY ||
        (cover.parts.has(edge) && 2 * totalM(cover.coveredOn(edge)) > (lengthM[edge] ?? 0));
      const { steps, lines } = isCovered ? covered : gaps;
      const step = Math.min(from, to) * points.lon.length + Math.max(from, to);
      if (!steps.has(step)) {
        steps.add(step);
        const line = lines.at(-1);
        const goesOn = line?.at(-1) === from;
        if (goesOn) line.push(to);
        else lines.push([from, to]);
        count += goesOn ? 1 : 2;
        if (count > maxPoints) return undefined;
      }
      from = to;
    }
  }
  const positions = ({ lines }: typeof covered) => lines.map((line) => line.map((point) => positionOf(points, point)));
  return { covered: positions(covered), gaps: positions(gaps) };
}
