import type { LonLat } from "@gripboard/temporal";

/** The shorter way round, so that a step across the date line stays a step. */
export function eastwardDeg(fromLon: number, toLon: number): number {
  const difference = toLon - fromLon;
  return difference - 360 * Math.round(difference / 360);
}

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
