import type { LonLat, Outline } from "@gripboard/contract";
import { destinationPoint, turnDeg } from "./bearings.ts";
import { WIND_SHIFT_DEG } from "./contours.ts";
import { MIN_WIND_M_PER_S } from "./dispersion.ts";

/* Sectors count from 1, clockwise, and the first begins at north. */

export const sectorNumbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

/**
 * The sectors that the wind blows into, allowing for a shift. In a calm that is all of them, and in unknown wind none.
 */
export function downwindSectors(count: number, windFromDeg: number | null, windMPerS: number | null): number[] {
  if (windMPerS !== null && windMPerS < MIN_WIND_M_PER_S) return sectorNumbers(count);
  if (windFromDeg === null) return [];
  const widthDeg = 360 / count;
  return sectorNumbers(count).filter(
    (sector) => Math.abs(turnDeg(windFromDeg + 180, (sector - 0.5) * widthDeg)) < WIND_SHIFT_DEG + widthDeg / 2,
  );
}

const ARC_STEP_DEG = 5;

export function arcOf(centre: LonLat, metres: number, fromDeg: number, toDeg: number): LonLat[] {
  const steps = Math.ceil((toDeg - fromDeg) / ARC_STEP_DEG);
  return Array.from({ length: steps + 1 }, (_, step) =>
    destinationPoint(centre, { metres, bearingDeg: fromDeg + ((toDeg - fromDeg) * step) / steps }),
  );
}

export const sectorOutline = (centre: LonLat, metres: number, count: number, sector: number): Outline => ({
  type: "Polygon",
  coordinates: [[centre, ...arcOf(centre, metres, ((sector - 1) * 360) / count, (sector * 360) / count), centre]],
});
