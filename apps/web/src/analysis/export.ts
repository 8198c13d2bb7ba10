import { guardFormula } from "@gripboard/formats/formula-guard";
import { stringify } from "csv-stringify/browser/esm/sync";
import type { Geometry } from "geojson";
import { saveFile } from "../ui/save-file.ts";

/** One row of an answer as programs want it: plain values under fixed names. */
export type Exported = { values: Record<string, string | number | boolean | null>; geometry?: Geometry };

/** Starts with a byte-order mark, without which Excel misspells accents. A point's place gets two columns. */
export function toCsv(rows: Exported[]): string {
  const hasPoints = rows.some(({ geometry }) => geometry?.type === "Point");
  const records = rows.map(({ values, geometry }) => {
    const [longitude, latitude] = geometry?.type === "Point" ? geometry.coordinates : [];
    return { ...values, ...(hasPoints && { latitude, longitude }) };
  });
  return stringify(records, {
    header: true,
    bom: true,
    record_delimiter: "windows",
    // A Dutch spreadsheet splits at semicolons, whatever the quotes say, and would start a cell there.
    cast: { string: (text) => text.split(";").map(guardFormula).join(";"), boolean: String },
    quoted_match: /[;\t\r\n]/,
  });
}

const toGeoJson = (rows: Exported[]) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: rows.map(({ values, geometry = null }) => ({ type: "Feature", geometry, properties: values })),
  });

export function saveRows(name: string, format: "csv" | "geojson", all: Exported[], exercise: boolean): void {
  const rows = exercise ? all.map((row) => ({ ...row, values: { ...row.values, exercise: "EXERCISE" } })) : all;
  const [text, type] = format === "csv" ? [toCsv(rows), "text/csv"] : [toGeoJson(rows), "application/geo+json"];
  saveFile(`${name}.${format}`, new Blob([text], { type }));
}
