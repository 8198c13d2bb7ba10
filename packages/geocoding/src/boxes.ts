import type { Box, LonLat } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";

export const boxAt = ([lon, lat]: LonLat): Box => [lon, lat, lon, lat];

export const middleOf = ([west, south, east, north]: Box): LonLat => [(west + east) / 2, (south + north) / 2];

export const union = (a: Box, b: Box): Box => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.max(a[3], b[3]),
];

/** The distance between the nearest sides of two boxes, which is 0 if they overlap. */
export function gapM(a: Box, b: Box): number {
  const lonGap = Math.max(0, a[0] - b[2], b[0] - a[2]);
  const latGap = Math.max(0, a[1] - b[3], b[1] - a[3]);
  return distanceM([0, a[1]], [lonGap, a[1] + latGap]);
}
