import type { DateOrder } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import type { WrittenTime } from "./written-time.ts";

type Dated = { time: WrittenTime; written: string };

/** One date with slashes that can be read only one way decides for all, unless the user has said which it is. */
export function hasMonthFirst<Draft extends Dated>(
  drafts: Draft[],
  rowOf: (draft: Draft) => number,
  stated?: DateOrder,
): boolean {
  if (stated) return stated === "month-first";
  let dayFirst: Draft | undefined;
  let monthFirst: Draft | undefined;
  let either: Draft | undefined;
  for (const draft of drafts) {
    const { ms, monthFirstMs = ms } = draft.time;
    if (Object.is(ms, monthFirstMs)) continue;
    if (Number.isNaN(monthFirstMs)) dayFirst ??= draft;
    else if (Number.isNaN(ms)) monthFirst ??= draft;
    else either ??= draft;
  }

  if (dayFirst && monthFirst) {
    throw new FormatError("file-mixed-date-order", {
      dayFirst: dayFirst.written,
      dayFirstLine: rowOf(dayFirst),
      monthFirst: monthFirst.written,
      monthFirstLine: rowOf(monthFirst),
    });
  }
  if (either && !dayFirst && !monthFirst) {
    throw new FormatError("file-ambiguous-date-order", { date: either.written, line: rowOf(either) });
  }
  return monthFirst !== undefined;
}
