import type { LonLat } from "@gripboard/contract";

/** OpenStreetMap stores coordinates as whole numbers of this unit, which is about a centimetre. */
export const UNITS_PER_DEGREE = 1e7;

/** Adding zero turns -0 into 0. */
const round = (degrees: number) => Math.round(degrees * UNITS_PER_DEGREE) / UNITS_PER_DEGREE + 0;

/** Rounds to seven decimals. Returns null for coordinates that are out of range or NaN. */
export const locationOf = (lon: number, lat: number): LonLat | null =>
  Math.abs(lon) <= 180 && Math.abs(lat) <= 90 ? [round(lon), round(lat)] : null;
