import { writeCsv } from "@gripboard/formats/write-csv";
import type { Geometry } from "geojson";
import { recordExport } from "../server/record-access.ts";
import { csvSeparator, saveFile } from "./save-file.ts";

/** One row of an export, with raw values under names that don't depend on the language. */
export type ExportRow = { values: Record<string, string | number | boolean | null>; geometry?: Geometry };

/** Point geometries become a latitude and a longitude column. */
function toCsv(rows: ExportRow[]): string {
  const hasPoints = rows.some(({ geometry }) => geometry?.type === "Point");
  const records = rows.map(({ values, geometry }) => {
    const [longitude, latitude] = geometry?.type === "Point" ? geometry.coordinates : [];
    return { ...values, ...(hasPoints && { latitude, longitude }) };
  });
  return writeCsv(records, csvSeparator());
}

const toGeoJson = (rows: ExportRow[]) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: rows.map(({ values, geometry = null }) => ({ type: "Feature", geometry, properties: values })),
  });

export function saveRows(name: string, format: "csv" | "geojson", all: ExportRow[], exercise: boolean): void {
  const rows = exercise ? all.map((row) => ({ ...row, values: { ...row.values, exercise: "EXERCISE" } })) : all;
  const text = format === "csv" ? toCsv(rows) : toGeoJson(rows);
  const type = format === "csv" ? "text/csv" : "application/geo+json";
  saveFile(`${name}.${format}`, new Blob([text], { type }));
  recordExport(`${name}.${format}`.slice(0, 64));
}
