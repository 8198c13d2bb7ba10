import type { LonLat } from "@gripboard/contract";

export type TrackFix = { location: LonLat; atMs: number; speedMPerS: number | null; headingDeg: number | null };
export type TrackExport = { callSign: string; exercise: boolean; fixes: TrackFix[] };

export const EXERCISE = "EXERCISE";
