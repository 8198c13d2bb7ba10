import { instantAt } from "@gripboard/contract";
import { stringify } from "csv-stringify/sync";
import { guardFormula } from "../csv/formula-guard.ts";
import { EXERCISE, plainDecimal, type TrackExport } from "./track-export.ts";

const COLUMNS = ["team", "time", "latitude", "longitude", "speed_m_per_s", "heading_deg"];

/** Starts with a byte-order mark, without which Excel misspells accented call signs. */
export function writeTrackCsv({ callSign, exercise, fixes }: TrackExport): string {
  const rows = fixes.map(({ location: [lon, lat], atMs, speedMPerS, headingDeg }) => [
    guardFormula(callSign),
    instantAt(atMs),
    ...[lat, lon, speedMPerS, headingDeg].map((value) => (value === null ? "" : plainDecimal(value))),
    ...(exercise ? [EXERCISE] : []),
  ]);
  return stringify([exercise ? [...COLUMNS, "exercise"] : COLUMNS, ...rows], {
    bom: true,
    record_delimiter: "windows",
    // A Dutch spreadsheet splits at semicolons, and would start a cell in the middle of a call sign. It honours
    // quotes only at the start of the line, which is why the team comes first.
    quoted_match: /[;\t\r\n]/,
  });
}
