import type { LonLat } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import { cause, Findings, type Warning } from "../input/findings.ts";
import { checkLimit } from "../input/limit.ts";
import { Pacer } from "../input/pacer.ts";
import { walkTable } from "../input/table.ts";
import { openTextFile } from "../input/text-file.ts";
import { hasMonthFirst } from "../time/date-order.ts";
import { DAY_MS, MINUTE_MS, parseTime, type WrittenTime } from "../time/written-time.ts";
import { ZoneClock } from "../time/zone-clock.ts";
import { unguardFormula } from "../tracks/csv/formula-guard.ts";
import { locationOfCells, locationOfPointCell } from "../tracks/csv/position.ts";
import { type Column, findHeader, type Header } from "./columns.ts";

type Words = Record<"service" | "type" | "priority" | "district" | "number", string | null>;
type Steps = Record<"dispatchedMs" | "enRouteMs" | "onSceneMs", number | null>;

export type PastCall = Words & Steps & { receivedMs: number; location: LonLat | null };

type Draft = Words & { location: LonLat | null; row: number; time: WrittenTime; written: string; steps: string[] };

export const MAX_CALL_FILE_BYTES = 50 * 2 ** 20;

const CALLS = { max: 250_000, of: "calls", advice: "split it" };
const LATEST_MS = Date.UTC(2200, 0);

const BAD_TIME = cause("call", "without a readable date and time");

/** Reads a table of past calls. Only the time of the call is needed. `timeZone` is for times that name none. */
export async function readCalls(
  file: Buffer,
  timeZone: string,
): Promise<{ calls: PastCall[]; skipped: number; warnings: Warning[] }> {
  const findings = new Findings();
  const text = await openTextFile(file, MAX_CALL_FILE_BYTES, findings);
  const header = findHeader(text.head);
  const { columns } = header;
  const drafts: Draft[] = [];
  await walkTable(text.read(), header, findings, (cells, row) => {
    const draft = draftOf(cells, row, header, findings);
    if (draft) checkLimit(CALLS, drafts.push(draft));
  });

  const calls = await settle(drafts, timeZone, findings);
  if (calls.length === 0)
    throw new FormatError(findings.skipped ? `it holds no usable call, only ${findings.summary}` : "it holds no calls");
  if (!columns.has("onScene"))
    findings.note("The file has no column for the arrival, so its calls are counted but give no response times.");
  text.checkSpelling(calls.flatMap(({ type, district }) => [type, district]));
  return { calls, skipped: findings.skipped, warnings: findings.warnings };
}

const CLOCK_ALONE = /^\d\d?[:.]\d\d(?:[:.]\d\d)?(?: ?[ap]m)?$/i;

function draftOf(cells: string[], row: number, { columns, place }: Header, findings: Findings): Draft | undefined {
  const at = (index = -1) => unguardFormula(cells[index] ?? "");
  const cell = (column: Column) => at(columns.get(column));
  const written = CLOCK_ALONE.test(cell("received"))
    ? `${cell("date")} ${cell("received")}`
    : cell("received") || cell("date");
  const time = parseTime(written);
  if (!time) return void findings.skip(BAD_TIME, row, written);

  const [x, y, point] = [at(place.lon?.index), at(place.lat?.index), at(place.point?.index)];
  const spot = x || y ? locationOfCells(x, y) : point ? locationOfPointCell(point) : null;
  const location = spot?.some(Boolean) ? spot : null;
  if (!location) findings.note("Calls without a usable position are counted, but are on no map.", row);
  const word = (column: Column) => cleanText(cell(column));
  return {
    ...{ row, time, written, location, steps: [cell("dispatched"), cell("enRoute"), cell("onScene")] },
    ...{ service: word("service"), priority: word("priority"), district: word("district"), number: word("number") },
    type: word("type")?.replace(/[\s-]+$/, "") || null,
  };
}

async function settle(drafts: Draft[], timeZone: string, findings: Findings): Promise<PastCall[]> {
  const isMonthFirst = hasMonthFirst(drafts, ({ row }) => row);
  const [clock, pacer] = [new ZoneClock(timeZone), new Pacer()];
  const shownMs = (time: WrittenTime) => (isMonthFirst ? (time.monthFirstMs ?? time.ms) : time.ms);
  const instantsOf = (ms: number, hasZone: boolean) =>
    ms > DAY_MS && ms < LATEST_MS ? (hasZone ? [ms] : clock.instantsAt(ms)) : [];

  const calls: PastCall[] = [];
  for (const { row, time, written, steps, ...call } of drafts) {
    if (pacer.isDue) await pacer.rest();
    const [receivedMs] = instantsOf(shownMs(time), time.hasZone);
    if (receivedMs === undefined) {
      findings.skip(BAD_TIME, row, written);
      continue;
    }
    if (!time.hasZone) findings.note(`Times without a zone were read as ${timeZone} time.`, row);

    /** A bare time of day lies on the day of the call, or just after midnight on the next. */
    function readingsOf(step: string): number[] {
      const bare = CLOCK_ALONE.test(step) && !time.hasZone;
      const read = parseTime(bare ? `1970-01-01 ${step}` : step);
      if (!read) return [];
      const dayMs = shownMs(time) - (shownMs(time) % DAY_MS);
      return bare
        ? [0, DAY_MS].flatMap((shift) => instantsOf(dayMs + shift + read.ms, false))
        : instantsOf(shownMs(read), read.hasZone);
    }
    let lastMs = receivedMs;
    const [dispatchedMs = null, enRouteMs = null, onSceneMs = null] = steps.map((step) => {
      // A step without seconds, in the minute of the one before it, isn't earlier than that one.
      const atMs = readingsOf(step)
        .map((ms) => (ms === lastMs - (lastMs % MINUTE_MS) ? lastMs : ms))
        .find((ms) => ms >= lastMs && ms - lastMs < DAY_MS / 2);
      if (step && atMs === undefined)
        findings.note(
          "Times that can't be read, or lie before the step that they follow or over 12 hours after it, were left out.",
          row,
        );
      lastMs = atMs ?? lastMs;
      return atMs ?? null;
    });
    calls.push({ ...call, receivedMs, dispatchedMs, enRouteMs, onSceneMs });
  }
  return calls;
}
