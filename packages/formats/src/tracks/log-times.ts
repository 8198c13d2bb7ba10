import type { DateOrder } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import type { Findings } from "../input/findings.ts";
import { Pacer } from "../input/pacer.ts";
import { hasMonthFirst } from "../time/date-order.ts";
import { settleDoubledHour } from "../time/doubled-hour.ts";
import { LocalTimeConverter } from "../time/time-zone.ts";
import { isInstant, type WrittenTime } from "../time/written-time.ts";
import { CAUSES } from "./causes.ts";
import type { LogFix } from "./track-log.ts";

/** A fix whose time can't be settled until the whole file has been seen. */
export type Draft = { fix: LogFix; time: WrittenTime; written: string };

type Settling = { fix: LogFix; atMs: number; laterMs?: number };

/** Gives the fixes in file order, each with its instant. */
export async function settleTimes(
  drafts: Draft[],
  timeZone: string,
  findings: Findings,
  dateOrder?: DateOrder,
): Promise<LogFix[]> {
  const isMonthFirst = hasMonthFirst(drafts, ({ fix }) => fix.row, dateOrder);
  const converter = new LocalTimeConverter(timeZone);
  const pacer = new Pacer();

  const fixes: LogFix[] = [];
  const localByTeam = new Map<string | undefined, Settling[]>();
  let doubledRow: number | undefined;

  for (const { fix, time, written } of drafts) {
    if (pacer.isDue) await pacer.rest();
    const ms = isMonthFirst ? (time.monthFirstMs ?? time.ms) : time.ms;
    const [atMs, laterMs] = time.hasZone || !isInstant(ms + DAY_MS) ? [ms] : converter.instantsAt(ms);
    if (atMs === undefined || !isInstant(atMs)) {
      findings.skip(atMs === undefined ? CAUSES.skippedHour : CAUSES.badTime, fix.row, written);
      continue;
    }
    fix.atMs = atMs;
    fixes.push(fix);
    if (time.hasZone) continue;

    findings.warnOnce(fix.row, "assumed-time-zone", { timeZone });
    if (laterMs !== undefined) doubledRow ??= fix.row;
    const local = localByTeam.get(fix.team) ?? [];
    local.push({ fix, atMs, laterMs });
    localByTeam.set(fix.team, local);
  }

  if (doubledRow === undefined) return fixes;
  findings.warnOnce(doubledRow, "log-repeated-hour");
  for (const local of localByTeam.values()) {
    await settleDoubledHour(local, pacer);
    for (const { fix, atMs } of local) fix.atMs = atMs;
  }
  return fixes;
}
