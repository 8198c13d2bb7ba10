import type { ImportField } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { parseDecimal } from "../input/values.ts";

/* A spreadsheet counts days, and writes that count into a CSV file when a column has lost its date format. */

const DAY_ZERO_MS = Date.UTC(1899, 11, 30);

/** The years 1982 to 2091. Other numbers in a column of times are durations or Unix times. */
const WHOLE_DAYS = /^[3-6]\d{4}$/;
const DAYS_WITH_TIME = /^[3-6]\d{4}[.,]\d+$/;
const PART_OF_DAY = /^0[.,]\d+$/;

const DATE_FIELDS = new Set<ImportField>(["date", "from", "to"]);
const TIME_FIELDS = new Set<ImportField>(["received", "dispatched", "enRoute", "onScene", "time"]);

/** Writes a date serial as a date and a time. Returns undefined if the cell isn't one. */
export function timeOfSerial(cell: string, field: ImportField, hasDateColumn: boolean): string | undefined {
  const isDate = DATE_FIELDS.has(field);
  if (!isDate && !TIME_FIELDS.has(field)) return undefined;
  // Beside a date, a GPS log's 53012.5 is a time of day.
  const mayHaveDate = !(field === "time" && hasDateColumn);
  const mayBeMidnight = isDate || (field === "received" && !hasDateColumn);
  const hasDate = mayHaveDate && (DAYS_WITH_TIME.test(cell) || (mayBeMidnight && WHOLE_DAYS.test(cell)));
  if (!hasDate && !(hasDateColumn && !isDate && PART_OF_DAY.test(cell))) return undefined;
  const ms = DAY_ZERO_MS + Math.round((parseDecimal(cell) * DAY_MS) / 1000) * 1000;
  return new Date(ms)
    .toISOString()
    .slice(hasDate ? 0 : 11, 19)
    .replace("T", " ");
}
