import { eastwardDeg, type LonLat, METRES_PER_DEGREE } from "@gripboard/temporal";

export type Box = [west: number, south: number, east: number, north: number];

export type Segment = [from: LonLat, to: LonLat];

/** The length of a degree of longitude, in degrees of latitude. */
export const longitudeScale = (lat: number) => Math.cos((lat * Math.PI) / 180);

/**
 * The fraction of a segment, from 0 to 1, at which it is nearest to a position. It works on a local flat projection.
 */
export function nearestFraction(from: LonLat, to: LonLat, position: LonLat): number {
  const scale = longitudeScale(position[1]);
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

/** Without this tolerance, rounding would let a line slip through the vertex between two segments. */
const FRACTION_TOLERANCE = 1e-7;

const isOnSegment = (fraction: number) => fraction >= -FRACTION_TOLERANCE && fraction <= 1 + FRACTION_TOLERANCE;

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
  const latMarginDeg = marginM / METRES_PER_DEGREE;
  const lonMarginDeg = latMarginDeg / longitudeScale(Math.min(90, Math.max(-south, north) + latMarginDeg));
  return [west - lonMarginDeg, south - latMarginDeg, east + lonMarginDeg, north + latMarginDeg];
}

/**
 * Shifts a longitude by 360° where that brings it next to the anchor, so that plane geometry works across the date
 * line.
 */
export const unwrapNear = ([anchorLon]: LonLat, [lon, lat]: LonLat): LonLat => [
  lon + 360 * Math.round((anchorLon - lon) / 360),
  lat,
];

export const segmentsOf = (line: LonLat[]): Segment[] => line.slice(1).map((to, index) => [line[index] ?? to, to]);
