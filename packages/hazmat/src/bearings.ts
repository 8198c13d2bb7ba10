import { distanceM, eastwardDeg, type LonLat, METRES_PER_DEGREE } from "@gripboard/temporal";

export const RADIANS_PER_DEGREE = Math.PI / 180;

export const normaliseBearing = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** The signed angle from one bearing to another, the shorter way round. */
export const turnDeg = eastwardDeg;

/** OSM stores coordinates to seven decimals, which is about a centimetre. */
const UNITS_PER_DEGREE = 1e7;

export type Polar = { metres: number; bearingDeg: number };

export function polarOf(from: LonLat, to: LonLat): Polar {
  const lat1 = from[1] * RADIANS_PER_DEGREE;
  const lat2 = to[1] * RADIANS_PER_DEGREE;
  const east = (to[0] - from[0]) * RADIANS_PER_DEGREE;
  const north = Math.cos(lat1) * Math.sin(lat2) - Math.sin(lat1) * Math.cos(lat2) * Math.cos(east);
  return {
    metres: distanceM(from, to),
    bearingDeg: normaliseBearing(Math.atan2(Math.sin(east) * Math.cos(lat2), north) / RADIANS_PER_DEGREE),
  };
}

export function destinationPoint([lon, lat]: LonLat, { metres, bearingDeg }: Polar): LonLat {
  const arc = (metres / METRES_PER_DEGREE) * RADIANS_PER_DEGREE;
  const bearing = bearingDeg * RADIANS_PER_DEGREE;
  const from = lat * RADIANS_PER_DEGREE;
  const to = Math.asin(Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing));
  const east = Math.atan2(
    Math.sin(bearing) * Math.sin(arc) * Math.cos(from),
    Math.cos(arc) - Math.sin(from) * Math.sin(to),
  );
  const round = (degrees: number) => Math.round(degrees * UNITS_PER_DEGREE) / UNITS_PER_DEGREE;
  return [round(Math.max(-180, Math.min(180, lon + east / RADIANS_PER_DEGREE))), round(to / RADIANS_PER_DEGREE)];
}

/** Converts a distance and bearing from the source to metres downwind, and metres to the right of the plume's axis. */
export function toWindAxes(
  { metres, bearingDeg }: Polar,
  windFromDeg: number,
): [downwindM: number, crosswindM: number] {
  const angle = (bearingDeg - windFromDeg - 180) * RADIANS_PER_DEGREE;
  return [metres * Math.cos(angle), metres * Math.sin(angle)];
}
