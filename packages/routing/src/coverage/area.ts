import type { LonLat } from "@gripboard/temporal";
import type { Box } from "../geometry/plane.ts";
import { edgesIn } from "../graph/edge-index.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { positionOf } from "../graph/roads.ts";

/** Some of the connected edges, in their order on the map. */
export type Area = { edges: Int32Array; has: Uint8Array };

/** The roads that touch a box, or all of them. With `contains`, only those whose middle point passes that test. */
export function areaOf(graph: RoadGraph, box?: Box, contains?: (position: LonLat) => boolean): Area {
  const { points, edges, connectedEdges } = graph;
  const middleOf = (edge: number) =>
    positionOf(points, ((edges.firstPoint[edge] ?? 0) + (edges.lastPoint[edge] ?? 0)) >> 1);
  const near = box ? Int32Array.from(edgesIn(connectedEdges, box)).sort() : connectedEdges[0]?.edges;
  const has = new Uint8Array(edges.count);
  const chosen = (near ?? new Int32Array(0)).filter((edge) => {
    if (has[edge] || edges.lengthM[edge] === 0 || contains?.(middleOf(edge)) === false) return false;
    has[edge] = 1;
    return true;
  });
  return { edges: chosen, has };
}

const wholeMaps = new WeakMap<RoadGraph, Area>();

export function wholeMapOf(graph: RoadGraph): Area {
  const area = wholeMaps.get(graph) ?? areaOf(graph);
  wholeMaps.set(graph, area);
  return area;
}
