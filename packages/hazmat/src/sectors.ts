import type { LonLat, Outline } from "@gripboard/contract";
import { SHIFT_DEG } from "./contours.ts";
import { LEAST_WIND_M_PER_S } from "./dispersion.ts";
import { spotFrom, turnDeg } from "./frame.ts";

/* Sectors count from 1, clockwise, and the first begins at north. */

export const sectorNumbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

/** Those that the wind blows into, give or take a shift. In a calm that is all of them, and in unknown wind none. */
export function downwindSectors(count: number, windFromDeg: number | null, windMPerS: number | null): number[] {
  if (windMPerS !== null && windMPerS < LEAST_WIND_M_PER_S) return sectorNumbers(count);
  if (windFromDeg === null) return [];
  const widthDeg = 360 / count;
  return sectorNumbers(count).filter(
    (sector) => Math.abs(turnDeg(windFromDeg + 180, (sector - 0.5) * widthDeg)) < SHIFT_DEG + widthDeg / 2,
  );
}

export function arcOf(centre: LonLat, metres: number, fromDeg: number, toDeg: number): LonLat[] {
  const steps = Math.ceil((toDeg - fromDeg) / 5);
  return Array.from({ length: steps + 1 }, (_, step) =>
    spotFrom(centre, { metres, bearingDeg: fromDeg + ((toDeg - fromDeg) * step) / steps }),
  );
}

export const sectorOutline = (centre: LonLat, metres: number, count: number, sector: number): Outline => ({
  type: "Polygon",
  coordinates: [[centre, ...arcOf(centre, metres, ((sector - 1) * 360) / count, (sector * 360) / count), centre]],
});
