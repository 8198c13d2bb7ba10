import { distanceM, eastwardDeg, type LonLat, METRES_PER_DEGREE } from "@gripboard/temporal";

export const RADIANS = Math.PI / 180;

export const compass = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** From one direction to another, the shorter way round. */
export const turnDeg = eastwardDeg;

export type Polar = { metres: number; bearingDeg: number };

export function polarOf(from: LonLat, to: LonLat): Polar {
  const lat1 = from[1] * RADIANS;
  const lat2 = to[1] * RADIANS;
  const east = (to[0] - from[0]) * RADIANS;
  const north = Math.cos(lat1) * Math.sin(lat2) - Math.sin(lat1) * Math.cos(lat2) * Math.cos(east);
  return {
    metres: distanceM(from, to),
    bearingDeg: compass(Math.atan2(Math.sin(east) * Math.cos(lat2), north) / RADIANS),
  };
}

export function spotFrom([lon, lat]: LonLat, { metres, bearingDeg }: Polar): LonLat {
  const arc = (metres / METRES_PER_DEGREE) * RADIANS;
  const bearing = bearingDeg * RADIANS;
  const from = lat * RADIANS;
  const to = Math.asin(Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing));
  const east = Math.atan2(
    Math.sin(bearing) * Math.sin(arc) * Math.cos(from),
    Math.cos(arc) - Math.sin(from) * Math.sin(to),
  );
  const round = (degrees: number) => Math.round(degrees * 1e7) / 1e7;
  return [round(Math.max(-180, Math.min(180, lon + east / RADIANS))), round(to / RADIANS)];
}

/** Metres down the wind, and across it to the right. */
export function inWind({ metres, bearingDeg }: Polar, windFromDeg: number): [downwindM: number, acrossM: number] {
  const angle = (bearingDeg - windFromDeg - 180) * RADIANS;
  return [metres * Math.cos(angle), metres * Math.sin(angle)];
}
