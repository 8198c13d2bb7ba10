import type { Box } from "@gripboard/contract";
import type { LineString, Position } from "geojson";
import { type Area, areaContains, polygonsOf } from "./area.ts";
import { forEachEdge } from "./ring.ts";

export const boxContains = ([west, south, east, north]: Box, [lon = 0, lat = 0]: Position) =>
  lon >= west && lon <= east && lat >= south && lat <= north;

export const boxesIntersect = (a: Box, b: Box) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

export const expandBox = ([west, south, east, north]: Box, degrees: number): Box => [
  west - degrees,
  south - degrees,
  east + degrees,
  north + degrees,
];

/** For an empty list, returns a box that intersects no other. */
export function boundingBox(points: (Position | null)[]): Box {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (const point of points) {
    if (!point) continue;
    const [lon = 0, lat = 0] = point;
    west = Math.min(west, lon);
    south = Math.min(south, lat);
    east = Math.max(east, lon);
    north = Math.max(north, lat);
  }
  return [west, south, east, north];
}

export function lineTouches(box: Box, line: Position[]): boolean {
  const [west, south, east, north] = box;
  let touches = false;
  forEachEdge(line, (x1, y1, x2, y2) => {
    if (touches || !boxesIntersect(box, [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)]))
      return;
    // An edge that overlaps the box in both directions misses it only if all corners lie on one side.
    const side = (x: number, y: number) => Math.sign((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1));
    touches = Math.abs(side(west, south) + side(east, south) + side(east, north) + side(west, north)) < 4;
  });
  return touches;
}

export function geometryTouches(box: Box, geometry: LineString | Area): boolean {
  if (geometry.type === "LineString") return lineTouches(box, geometry.coordinates);
  const rings = polygonsOf(geometry).flat();
  return rings.some((ring) => lineTouches(box, ring)) || areaContains(geometry, [box[0], box[1]]);
}
