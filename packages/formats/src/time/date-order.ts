import type { DateOrder } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import type { ParsedTime } from "./parse-time.ts";

type Dated = { time: ParsedTime; rawText: string };

/**
 * Decides whether dates with slashes have the month first. Unless the user has chosen the order, one date that can only
 * be read one way decides for the whole file.
 */
export function hasMonthFirst<Row extends Dated>(
  rows: Row[],
  lineOf: (row: Row) => number,
  stated?: DateOrder,
): boolean {
  if (stated) return stated === "month-first";
  let dayFirst: Row | undefined;
  let monthFirst: Row | undefined;
  let ambiguous: Row | undefined;
  for (const row of rows) {
    const { ms, monthFirstMs = ms } = row.time;
    if (Object.is(ms, monthFirstMs)) continue;
    if (Number.isNaN(monthFirstMs)) dayFirst ??= row;
    else if (Number.isNaN(ms)) monthFirst ??= row;
    else ambiguous ??= row;
  }

  if (dayFirst && monthFirst) {
    throw new FormatError("file-mixed-date-order", {
      dayFirst: dayFirst.rawText,
      dayFirstLine: lineOf(dayFirst),
      monthFirst: monthFirst.rawText,
      monthFirstLine: lineOf(monthFirst),
    });
  }
  if (ambiguous && !dayFirst && !monthFirst) {
    throw new FormatError("file-ambiguous-date-order", { date: ambiguous.rawText, line: lineOf(ambiguous) });
  }
  return monthFirst !== undefined;
}
