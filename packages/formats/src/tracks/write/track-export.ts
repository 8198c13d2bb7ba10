import type { LonLat } from "@gripboard/contract";

export type TrackFix = { location: LonLat; atMs: number; speedMPerS: number | null; headingDeg: number | null };
export type TrackExport = { callSign: string; exercise: boolean; fixes: TrackFix[] };

export const EXERCISE = "EXERCISE";

/** Never with an exponent, which GPX doesn't allow. */
export function plainDecimal(value: number): string {
  const text = String(value);
  return text.includes("e-") ? value.toFixed(12).replace(/\.?0+$/, "") : text;
}
