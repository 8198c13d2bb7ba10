import type { LonLat } from "@gripboard/contract";
import type { Warning } from "../input/findings.ts";
import type { Limit } from "../input/limit.ts";
import type { Motion } from "./motion.ts";

export type LogFix = { location: LonLat; atMs: number; team?: string; row?: number } & Motion;

export type TrackLog = {
  format: "gpx" | "kml" | "kmz" | "nmea" | "geojson" | "csv";
  fixes: LogFix[];
  skipped: number;
  warnings: Warning[];
};

export const MAX_LOG_BYTES = 32 * 2 ** 20;

export const FIXES: Limit = { max: 500_000, of: "fixes", advice: "split it into smaller files" };
