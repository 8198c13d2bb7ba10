export type LonLat = [lon: number, lat: number];

/** The IUGG mean radius. A sphere is within 0.5% of the ellipsoid anywhere. */
const EARTH_RADIUS_M = 6_371_008.8;
const RADIANS_PER_DEGREE = Math.PI / 180;

export const METRES_PER_DEGREE = EARTH_RADIUS_M * RADIANS_PER_DEGREE;

/** The difference in longitude, the shorter way round, so that a small step across the date line stays small. */
export function eastwardDeg(fromLon: number, toLon: number): number {
  const difference = toLon - fromLon;
  return difference - 360 * Math.round(difference / 360);
}

export function distanceM(from: LonLat, to: LonLat): number {
  const north = Math.sin(((to[1] - from[1]) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((to[0] - from[0]) * RADIANS_PER_DEGREE) / 2);
  const haversine =
    north ** 2 + Math.cos(from[1] * RADIANS_PER_DEGREE) * Math.cos(to[1] * RADIANS_PER_DEGREE) * east ** 2;
  return 2 * EARTH_RADIUS_M * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** The heading clockwise from north. It uses a flat projection, which suits the short distance between two fixes. */
export function headingDeg(from: LonLat, to: LonLat): number {
  const east = eastwardDeg(from[0], to[0]) * Math.cos(from[1] * RADIANS_PER_DEGREE);
  return (Math.atan2(east, to[1] - from[1]) / RADIANS_PER_DEGREE + 360) % 360;
}

/** The point at a distance and heading from another. Like `headingDeg`, it suits short distances. */
export function pointTowards([lon, lat]: LonLat, towardsDeg: number, metres: number): LonLat {
  const degrees = metres / METRES_PER_DEGREE;
  const east = (degrees * Math.sin(towardsDeg * RADIANS_PER_DEGREE)) / Math.cos(lat * RADIANS_PER_DEGREE);
  const north = degrees * Math.cos(towardsDeg * RADIANS_PER_DEGREE);
  return [eastwardDeg(0, lon + east), Math.max(-90, Math.min(90, lat + north))];
}

/** 1 for two equal headings, 0 at a right angle, and -1 for opposite ones. */
export const cosineBetween = (aDeg: number, bDeg: number): number => Math.cos((aDeg - bDeg) * RADIANS_PER_DEGREE);

export const lineLengthM = (line: readonly LonLat[]): number =>
  line.reduce((sum, point, index) => sum + distanceM(line[index - 1] ?? point, point), 0);

export function between(from: LonLat, to: LonLat, fraction: number): LonLat {
  const lon = from[0] + eastwardDeg(from[0], to[0]) * fraction;
  return [Math.abs(lon) > 180 ? lon - Math.sign(lon) * 360 : lon, from[1] + (to[1] - from[1]) * fraction];
}

/** The point at a distance along a line, or its end when the line is shorter. */
export function along(line: readonly LonLat[], metres: number): LonLat | undefined {
  let remainingM = metres;
  for (const [index, to] of line.entries()) {
    const from = line[index - 1];
    if (!from) continue;
    const lengthM = distanceM(from, to);
    if (remainingM < lengthM) return between(from, to, Math.max(0, remainingM) / lengthM);
    remainingM -= lengthM;
  }
  return line.at(-1);
}
