import { eastwardDeg, type LonLat } from "@gripboard/temporal";
import Flatbush from "flatbush";
import { type Box, boxAround } from "../geometry/plane.ts";
import { at } from "./column.ts";
import type { Network } from "./network.ts";

export type EdgeIndex = { tree: Flatbush; edges: Int32Array }[];

/** Flatbush can't be empty, so without edges the index has no tree. */
export function indexEdges(network: Network, edges: Int32Array): EdgeIndex {
  if (edges.length === 0) return [];
  const tree = new Flatbush(edges.length);
  for (const edge of edges) addBox(tree, network, edge);
  tree.finish();
  return [{ tree, edges }];
}

/** The box of an edge that crosses the date line runs on past 180°, rather than round the world. */
function addBox(tree: Flatbush, { points, edges }: Network, edge: number): void {
  const startLon = at(points.lon, at(edges.firstPoint, edge));
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (let point = at(edges.firstPoint, edge); point <= at(edges.lastPoint, edge); point++) {
    const lon = startLon + eastwardDeg(startLon, at(points.lon, point));
    const lat = at(points.lat, point);
    west = Math.min(west, lon);
    south = Math.min(south, lat);
    east = Math.max(east, lon);
    north = Math.max(north, lat);
  }
  tree.add(west, south, east, north);
}

/** Returns every edge within the radius. Only bounding boxes are compared, so some edges beyond it are included. */
export const edgesAround = (index: EdgeIndex, position: LonLat, radiusM: number) =>
  edgesIn(index, boxAround([position], radiusM));

/** Returns every edge whose bounding box overlaps the box. */
export function edgesIn(index: EdgeIndex, [west, south, east, north]: Box): number[] {
  const found: number[] = [];
  // The box is searched a second time, shifted by 360°, to find the edges across the date line.
  for (const shiftDeg of [0, west + east > 0 ? -360 : 360]) {
    for (const { tree, edges } of index) {
      for (const row of tree.search(west + shiftDeg, south, east + shiftDeg, north)) found.push(at(edges, row));
    }
  }
  return found;
}
