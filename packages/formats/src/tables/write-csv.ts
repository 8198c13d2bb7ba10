import { stringify } from "csv-stringify/browser/esm/sync";
import { guardFormula } from "./formula-guard.ts";

/** Excel splits at semicolons wherever numbers have a decimal comma, as in Dutch. */
export type Separator = "comma" | "semicolon";

/** Never with an exponent, which GPX doesn't allow. */
export function plainDecimal(value: number): string {
  const text = String(value);
  return text.includes("e-") ? value.toFixed(12).replace(/\.?0+$/, "") : text;
}

/** Starts with a byte-order mark, without which Excel misspells accents. Runs in the browser too. */
export function writeCsv(records: object[], separator: Separator, columns?: string[]): string {
  const [delimiter, other] = separator === "comma" ? [",", ";"] : [";", ","];
  return stringify(records, {
    header: true,
    columns,
    bom: true,
    record_delimiter: "windows",
    delimiter,
    cast: {
      // A spreadsheet that is set to the other separator splits there, whatever the quotes say, and starts a cell.
      string: (text) => text.split(other).map(guardFormula).join(other),
      number: (value) => plainDecimal(value).replace(".", separator === "comma" ? "." : ","),
      boolean: String,
    },
    quoted_match: /[;\t\r\n]/,
  });
}
