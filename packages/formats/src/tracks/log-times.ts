import type { DateOrder } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import type { Diagnostics } from "../input/diagnostics.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { hasMonthFirst } from "../time/date-order.ts";
import { isValidInstant, type ParsedTime } from "../time/parse-time.ts";
import { resolveRepeatedHour } from "../time/repeated-hour.ts";
import { LocalTimeConverter } from "../time/time-zone.ts";
import { SKIP_REASONS } from "./skip-reasons.ts";
import type { LogFix } from "./track-log.ts";

/**
 * A fix whose instant isn't known until the whole file is read, because of the order of dates or autumn's repeated
 * hour.
 */
export type UnresolvedFix = { fix: LogFix; time: ParsedTime; rawText: string };

type LocalFix = { fix: LogFix; atMs: number; laterMs?: number };

/** Gives the fixes in file order, each with its instant. */
export async function resolveTimes(
  unresolved: UnresolvedFix[],
  timeZone: string,
  diagnostics: Diagnostics,
  dateOrder?: DateOrder,
): Promise<LogFix[]> {
  const isMonthFirst = hasMonthFirst(unresolved, ({ fix }) => fix.row, dateOrder);
  const converter = new LocalTimeConverter(timeZone);
  const slicer = new TimeSlicer();

  const fixes: LogFix[] = [];
  const localByTeam = new Map<string | undefined, LocalFix[]>();
  let firstRepeatedHourRow: number | undefined;

  for (const { fix, time, rawText } of unresolved) {
    if (slicer.shouldYield) await slicer.yield();
    const ms = isMonthFirst ? (time.monthFirstMs ?? time.ms) : time.ms;
    const [atMs, laterMs] = time.hasZone || !isValidInstant(ms + DAY_MS) ? [ms] : converter.instantsAt(ms);
    if (atMs === undefined || !isValidInstant(atMs)) {
      diagnostics.skip(atMs === undefined ? SKIP_REASONS.skippedHour : SKIP_REASONS.badTime, fix.row, rawText);
      continue;
    }
    fix.atMs = atMs;
    fixes.push(fix);
    if (time.hasZone) continue;

    diagnostics.warnOnce(fix.row, "assumed-time-zone", { timeZone });
    if (laterMs !== undefined) firstRepeatedHourRow ??= fix.row;
    const local = localByTeam.get(fix.team) ?? [];
    local.push({ fix, atMs, laterMs });
    localByTeam.set(fix.team, local);
  }

  if (firstRepeatedHourRow === undefined) return fixes;
  diagnostics.warnOnce(firstRepeatedHourRow, "log-repeated-hour");
  for (const local of localByTeam.values()) {
    await resolveRepeatedHour(local, slicer);
    for (const { fix, atMs } of local) fix.atMs = atMs;
  }
  return fixes;
}
