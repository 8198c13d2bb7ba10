import type { LonLat } from "@gripboard/temporal";
import type { Box } from "../geometry/plane.ts";
import { edgesIn } from "../graph/edge-index.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { positionAlong, wholeEdge } from "../graph/traversal.ts";

/** Some of the connected edges, in their order on the map. */
export type Area = { edges: Int32Array; has: Uint8Array };

/** A road that bends round a box overlaps it as a whole, but none of its straight parts does. */
function comesInto({ points: { lon, lat }, edges }: RoadGraph, edge: number, [west, south, east, north]: Box): boolean {
  const overlaps = (degrees: Float64Array, point: number, low: number, high: number) =>
    Math.max(degrees[point] ?? 0, degrees[point + 1] ?? 0) >= low &&
    Math.min(degrees[point] ?? 0, degrees[point + 1] ?? 0) <= high;
  for (let point = edges.firstPoint[edge] ?? 0; point < (edges.lastPoint[edge] ?? 0); point++)
    if (overlaps(lon, point, west, east) && overlaps(lat, point, south, north)) return true;
  return false;
}

/** The roads that touch a box, or all of them, as far as they pass a test. */
export function areaOf(graph: RoadGraph, box?: Box, accepts?: (edge: number) => boolean): Area {
  const { edges, connectedEdges } = graph;
  const has = new Uint8Array(edges.count);
  const chosen: number[] = [];
  for (const edge of box ? edgesIn(connectedEdges, box) : (connectedEdges[0]?.edges ?? [])) {
    if (has[edge] || edges.lengthM[edge] === 0 || (box && !comesInto(graph, edge, box)) || accepts?.(edge) === false)
      continue;
    has[edge] = 1;
    chosen.push(edge);
  }
  return { edges: new Int32Array(chosen).sort(), has };
}

export function middleOf(graph: RoadGraph, edge: number): LonLat {
  const { fromM, toM } = wholeEdge(graph, edge);
  return positionAlong(graph, edge, (fromM + toM) / 2);
}

const wholeMaps = new WeakMap<RoadGraph, Area>();

export function wholeMapOf(graph: RoadGraph): Area {
  const area = wholeMaps.get(graph) ?? areaOf(graph);
  wholeMaps.set(graph, area);
  return area;
}
