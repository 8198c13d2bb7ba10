import type { ImportWarning, LonLat } from "@gripboard/contract";

import { limitOf } from "../input/limit.ts";
import type { Motion } from "./motion.ts";

export type LogFix = { location: LonLat; atMs: number; team?: string; row: number } & Motion;

export type TrackLog = {
  format: "gpx" | "kml" | "kmz" | "nmea" | "geojson" | "csv";
  fixes: LogFix[];
  skipped: number;
  warnings: ImportWarning[];
};

export const MAX_LOG_BYTES = 32 * 2 ** 20;

export const FIXES = limitOf("file-too-many-fixes", { limit: 500_000 });
