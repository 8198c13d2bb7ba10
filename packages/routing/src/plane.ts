import { eastwardDeg, type LonLat, METRES_PER_DEGREE } from "@gripboard/temporal";

export type Box = [west: number, south: number, east: number, north: number];

export type Segment = [from: LonLat, to: LonLat];

/** The length of a degree of longitude, in degrees of latitude. */
export const parallelScale = (lat: number) => Math.cos((lat * Math.PI) / 180);

/** How far along a segment it comes nearest to a position, from 0 to 1, on a plane that is true to scale there. */
export function nearestFraction(from: LonLat, to: LonLat, position: LonLat): number {
  const scale = parallelScale(position[1]);
  const segmentX = eastwardDeg(from[0], to[0]) * scale;
  const segmentY = to[1] - from[1];
  const positionX = eastwardDeg(from[0], position[0]) * scale;
  const positionY = position[1] - from[1];
  const projection = positionX * segmentX + positionY * segmentY;
  return projection > 0 ? Math.min(1, projection / (segmentX * segmentX + segmentY * segmentY)) : 0;
}

/** How far along the first segment the second crosses or touches it, or null if it doesn't or they are parallel. */
export function crossingFraction([[ax, ay], [bx, by]]: Segment, [[cx, cy], [dx, dy]]: Segment): number | null {
  const determinant = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const first = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / determinant;
  const second = ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / determinant;
  return isOnSegment(first) && isOnSegment(second) ? Math.max(0, Math.min(1, first)) : null;
}

/** Without some slack, rounding would let a line slip through the vertex between two segments. */
const SLACK = 1e-7;

const isOnSegment = (fraction: number) => fraction >= -SLACK && fraction <= 1 + SLACK;

export function boxAround(positions: LonLat[], marginM: number): Box {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (const [lon, lat] of positions) {
    west = Math.min(west, lon);
    south = Math.min(south, lat);
    east = Math.max(east, lon);
    north = Math.max(north, lat);
  }
  const latReach = marginM / METRES_PER_DEGREE;
  const lonReach = latReach / parallelScale(Math.min(90, Math.max(-south, north) + latReach));
  return [west - lonReach, south - latReach, east + lonReach, north + latReach];
}

/** The same place, with its longitude run on past 180° if that brings it next to the anchor. */
export const beside = ([anchorLon]: LonLat, [lon, lat]: LonLat): LonLat => [
  lon + 360 * Math.round((anchorLon - lon) / 360),
  lat,
];

export const segmentsOf = (line: LonLat[]): Segment[] => line.slice(1).map((to, index) => [line[index] ?? to, to]);
