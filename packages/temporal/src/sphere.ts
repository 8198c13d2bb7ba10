export type LonLat = [lon: number, lat: number];

/** The IUGG mean radius. A sphere is within 0.5% of the ellipsoid anywhere. */
const EARTH_RADIUS_M = 6_371_008.8;
const RADIANS = Math.PI / 180;

export const METRES_PER_DEGREE = EARTH_RADIUS_M * RADIANS;

/** The shorter way round, so that a step across the date line stays a step. */
export function eastwardDeg(fromLon: number, toLon: number): number {
  const difference = toLon - fromLon;
  return difference - 360 * Math.round(difference / 360);
}

export function distanceM(from: LonLat, to: LonLat): number {
  const north = Math.sin(((to[1] - from[1]) * RADIANS) / 2);
  const east = Math.sin(((to[0] - from[0]) * RADIANS) / 2);
  const haversine = north ** 2 + Math.cos(from[1] * RADIANS) * Math.cos(to[1] * RADIANS) * east ** 2;
  return 2 * EARTH_RADIUS_M * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** Clockwise from north, for the short distances between two fixes. */
export function headingDeg(from: LonLat, to: LonLat): number {
  const east = eastwardDeg(from[0], to[0]) * Math.cos(from[1] * RADIANS);
  return (Math.atan2(east, to[1] - from[1]) / RADIANS + 360) % 360;
}

export function between(from: LonLat, to: LonLat, fraction: number): LonLat {
  const lon = from[0] + eastwardDeg(from[0], to[0]) * fraction;
  return [Math.abs(lon) > 180 ? lon - Math.sign(lon) * 360 : lon, from[1] + (to[1] - from[1]) * fraction];
}

/** The point at a distance along a line, or its end when the line is shorter. */
export function along(line: readonly LonLat[], metres: number): LonLat | undefined {
  let left = metres;
  for (const [index, to] of line.entries()) {
    const from = line[index - 1];
    if (!from) continue;
    const lengthM = distanceM(from, to);
    if (left < lengthM) return between(from, to, Math.max(0, left) / lengthM);
    left -= lengthM;
  }
  return line.at(-1);
}
