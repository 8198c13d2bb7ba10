import type { DateOrder } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import type { WrittenTime } from "./written-time.ts";

type Dated = { time: WrittenTime; written: string };

const DATE_ADVICE = "write the dates as yyyy-mm-dd";

/** One date with slashes that can be read only one way decides for all, unless the user has said which it is. */
export function hasMonthFirst<Draft extends Dated>(
  drafts: Draft[],
  rowOf: (draft: Draft) => number | undefined,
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

  const cite = (draft: Draft) => `"${draft.written}" on line ${rowOf(draft)}`;
  if (dayFirst && monthFirst) {
    throw new FormatError(`${cite(dayFirst)} has the day first and ${cite(monthFirst)} the month; ${DATE_ADVICE}`);
  }
  if (either && !dayFirst && !monthFirst) {
    throw new FormatError(
      `${cite(either)} could have the day or the month first; choose the order of dates, or ${DATE_ADVICE}`,
    );
  }
  return monthFirst !== undefined;
}
