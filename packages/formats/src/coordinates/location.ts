import type { LonLat } from "@gripboard/contract";

/** About a centimetre. OpenStreetMap keeps coordinates as whole numbers of this unit. */
export const UNITS_PER_DEGREE = 1e7;

/** Adding zero turns -0 into 0. */
const round = (degrees: number) => Math.round(degrees * UNITS_PER_DEGREE) / UNITS_PER_DEGREE + 0;

export const locationOf = (lon: number, lat: number): LonLat | null =>
  Math.abs(lon) <= 180 && Math.abs(lat) <= 90 ? [round(lon), round(lat)] : null;
