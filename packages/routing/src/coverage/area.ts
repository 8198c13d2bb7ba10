import type { LonLat } from "@gripboard/temporal";
import type { Box } from "../geometry/plane.ts";
import { edgesIn } from "../graph/edge-index.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { positionOf } from "../graph/roads.ts";

/** Some of the connected edges, in their order on the map. */
export type Area = { edges: Int32Array; has: Uint8Array };

/** The roads that touch a box, or all of them, as far as they pass a test. */
export function areaOf(graph: RoadGraph, box?: Box, accepts?: (edge: number) => boolean): Area {
  const { edges, connectedEdges } = graph;
  const has = new Uint8Array(edges.count);
  const chosen: number[] = [];
  for (const edge of box ? edgesIn(connectedEdges, box) : (connectedEdges[0]?.edges ?? [])) {
    if (has[edge] || edges.lengthM[edge] === 0 || accepts?.(edge) === false) continue;
    has[edge] = 1;
    chosen.push(edge);
  }
  return { edges: new Int32Array(chosen).sort(), has };
}

export const middleOf = ({ points, edges }: RoadGraph, edge: number): LonLat =>
  positionOf(points, ((edges.firstPoint[edge] ?? 0) + (edges.lastPoint[edge] ?? 0)) >> 1);

const wholeMaps = new WeakMap<RoadGraph, Area>();

export function wholeMapOf(graph: RoadGraph): Area {
  const area = wholeMaps.get(graph) ?? areaOf(graph);
  wholeMaps.set(graph, area);
  return area;
}
