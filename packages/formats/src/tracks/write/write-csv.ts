import { instantAt } from "@gripboard/contract";
import { type Separator, writeCsv } from "../../tables/write-csv.ts";
import { EXERCISE, type TrackExport } from "./track-export.ts";

const COLUMNS = ["team", "time", "latitude", "longitude", "speed_m_per_s", "heading_deg"];

export function writeTrackCsv({ callSign, exercise, fixes }: TrackExport, separator: Separator = "comma"): string {
  const rows = fixes.map(({ location: [lon, lat], atMs, speedMPerS, headingDeg }) => [
    callSign,
    instantAt(atMs),
    lat,
    lon,
    speedMPerS,
    headingDeg,
    ...(exercise ? [EXERCISE] : []),
  ]);
  return writeCsv(rows, separator, exercise ? [...COLUMNS, "exercise"] : COLUMNS);
}
