import type { LonLat } from "@gripboard/temporal";
import { subtract, totalM } from "../geometry/spans.ts";
import { at } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { lineOf, wholeEdge } from "../graph/traversal.ts";
import { type Cover, NOBODY } from "./cover.ts";
import { type Stroke, sketchOf } from "./sketch.ts";

export type CoverageLines = { covered: LonLat[][]; gaps: LonLat[][] };

const sketches = new WeakMap<Int32Array, Stroke[]>();

/** Draws some edges as they are, or simplified if that would take too many points. */
export function drawCoverage(graph: RoadGraph, cover: Cover, edges: Int32Array, maxPoints = Infinity): CoverageLines {
  const { firstPoint, lastPoint } = graph.edges;
  let points = 0;
  for (let row = 0; row < edges.length && points <= maxPoints; row++) {
    const edge = edges[row] ?? 0;
    const cuts = cover.wholeBy[edge] === NOBODY ? 2 * cover.coveredOn(edge).length : 0;
    points += (lastPoint[edge] ?? 0) - (firstPoint[edge] ?? 0) + 1 + 2 * cuts;
  }
  if (points <= maxPoints) return drawExactly(graph, cover, edges);

  const sketch = sketches.get(edges) ?? sketchOf(graph, edges, maxPoints / 2);
  sketches.set(edges, sketch);
  const lines: CoverageLines = { covered: [], gaps: [] };
  for (const { edge, from, to } of sketch) {
    const isCovered = 2 * totalM(cover.coveredOn(edge)) > at(graph.edges.lengthM, edge);
    const own = isCovered ? lines.covered : lines.gaps;
    const line = own.at(-1);
    if (line?.at(-1) === from) line.push(to);
    else own.push([from, to]);
  }
  return lines;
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
