import { stringify } from "csv-stringify/browser/esm/sync";
import { escapeFormula } from "./escape-formula.ts";

/** Excel splits at semicolons wherever numbers have a decimal comma, as in Dutch. */
export type Separator = "comma" | "semicolon";

/** Formats a small number without an exponent, which GPX doesn't allow. */
export function formatDecimal(value: number): string {
  const text = String(value);
  return text.includes("e-") ? value.toFixed(12).replace(/\.?0+$/, "") : text;
}

/** Writes CSV with a byte-order mark, without which Excel garbles accents. The web app uses this function too. */
export function writeCsv(records: object[], separator: Separator, columns?: string[]): string {
  const delimiter = separator === "comma" ? "," : ";";
  const otherDelimiter = separator === "comma" ? ";" : ",";
  return stringify(records, {
    header: true,
    columns,
    bom: true,
    record_delimiter: "windows",
    delimiter,
    cast: {
      // A spreadsheet that expects the other delimiter starts a new cell there despite quotes, so each part is escaped.
      string: (text) => text.split(otherDelimiter).map(escapeFormula).join(otherDelimiter),
      number: (value) => formatDecimal(value).replace(".", separator === "comma" ? "." : ","),
      boolean: String,
    },
    quoted_match: /[;\t\r\n]/,
  });
}
