import { type ImportField, type LonLat, message } from "@gripboard/contract";
import { DAY_MS, MINUTE_MS } from "@gripboard/temporal";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { Diagnostics, SkipReason } from "../input/diagnostics.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { layoutOf } from "../tables/layout.ts";
import type { ReadContext } from "../tables/read-context.ts";
import { locationOf } from "../tables/record-location.ts";
import { openRecords, type TableRecord } from "../tables/records.ts";
import { hasMonthFirst } from "../time/date-order.ts";
import { type ParsedTime, parseTime, TRAILING_MIDNIGHT } from "../time/parse-time.ts";
import { LocalTimeConverter } from "../time/time-zone.ts";

type CallDetails = Record<"service" | "type" | "priority" | "district" | "number", string | null>;
type StepTimes = Record<"dispatchedMs" | "enRouteMs" | "onSceneMs", number | null>;

/** `writtenMs` is the time of the call as the file has it, before a time zone is assumed. */
export type PastCall = CallDetails &
  StepTimes & { row: number; receivedMs: number; writtenMs: number; location: LonLat | null };

/** A call whose times aren't instants yet, because the order of day and month follows from the whole file. */
type UnresolvedCall = CallDetails & {
  location: LonLat | null;
  row: number;
  time: ParsedTime;
  rawText: string;
  steps: string[];
};

export const MAX_CALL_FILE_BYTES = 50 * 2 ** 20;

const CALLS = limitOf("file-too-many-calls", { limit: 250_000 });
const LATEST_MS = Date.UTC(2200, 0);

const BAD_TIME: SkipReason = (count) => message("call-bad-time", { count });

const LAYOUT = layoutOf({
  names: {
    received:
      "receivedat received calltime timeofcall callreceived meldtijd meldingstijd tijdmelding aanname datetime datumtijd timestamp time tijdstip tijd",
    date: "date datum calldate",
    day: "day dag dayofmonth",
    month: "month maand",
    year: "year jaar calyear",
    hour: "hour uur hourofcall",
    minute: "minute minuut",
    dispatched: "dispatchedat dispatched dispatchtime assignedat assigned alarmering gealarmeerd alarmtijd",
    enRoute: "enrouteat enroute turnout mobile uitgerukt uitruk uitruktijd vertrek",
    onScene: "onsceneat onscene arrivedat arrived arrival arrivaltime terplaatse aankomst",
    service: "service dienst discipline agency",
    type: "type calltype title classificatie meldingsclassificatie soort nature problem",
    priority: "priority prioriteit prio urgentie",
    district: "district wijk twp township gemeente municipality plaats city",
    id: "id callid number nummer incidentnumber incidentnummer meldingnummer",
  },
  hasPosition: true,
  example: "time,type,lat,lon",
  missingColumn: (has) =>
    !has("received") && !has("date") && !(has("day") && has("hour")) && message("column-call-time"),
});

/** Reads a table of past calls, in which only the time of the call is required. `timeZone` is for times without one. */
export async function readCalls(file: Buffer, timeZone: string, context: ReadContext): Promise<PastCall[]> {
  const { diagnostics } = context;
  const text = await context.open(file, MAX_CALL_FILE_BYTES);
  const records = await openRecords(text, LAYOUT, context);
  const unresolved: UnresolvedCall[] = [];
  await records.walk((record) => {
    const call = parseCall(record, diagnostics);
    if (call) checkLimit(CALLS, unresolved.push(call));
  });

  const calls = await resolveTimes(unresolved, timeZone, context);
  if (calls.length === 0) {
    if (diagnostics.skipped === 0) throw new FormatError("file-no-calls");
    throw new FormatError("file-no-usable-calls", { skipped: diagnostics.skipSummary });
  }
  if (!records.columnOf("onScene")) diagnostics.warnAboutFile("calls-no-arrival-column");
  text.checkSpelling(calls.flatMap(({ type, district }) => [type, district]));
  return calls;
}

const TIME_OF_DAY = /^\d\d?[:.]\d\d(?:[:.]\d\d)?(?: ?[ap]m)?$/i;

/** The time of a call is in one cell, or is spread over cells for its date or day, month and year, and its clock time. */
function timeTextOf({ cell }: TableRecord): string {
  const clock = cell("received") || (cell("hour") && `${cell("hour")}:${cell("minute").padStart(2, "0")}`);
  if (!TIME_OF_DAY.test(clock)) return cell("received") || cell("date");
  const parts = [cell("day"), cell("month"), cell("year")].filter(Boolean);
  const date = cell("date").replace(TRAILING_MIDNIGHT, "") || parts.join("-");
  return !cell("received") && parseTime(date) ? date : `${date} ${clock}`;
}

function parseCall(record: TableRecord, diagnostics: Diagnostics): UnresolvedCall | undefined {
  const { cell, row } = record;
  const rawText = timeTextOf(record);
  const time = parseTime(rawText);
  if (!time) return void diagnostics.skip(BAD_TIME, row, rawText);

  const position = locationOf(record);
  const location = position === "unreadable" ? null : position;
  if (!location) diagnostics.warnOnce(row, "calls-without-position");
  const cleanCell = (field: ImportField) => cleanText(cell(field));
  return {
    row,
    time,
    rawText,
    location,
    steps: [cell("dispatched"), cell("enRoute"), cell("onScene")],
    service: cleanCell("service"),
    priority: cleanCell("priority"),
    district: cleanCell("district"),
    number: cleanCell("id"),
    type: cleanCell("type")?.replace(/[\s-]+$/, "") || null,
  };
}

async function resolveTimes(
  unresolved: UnresolvedCall[],
  timeZone: string,
  { diagnostics, options }: ReadContext,
): Promise<PastCall[]> {
  const isMonthFirst = hasMonthFirst(unresolved, ({ row }) => row, options.dateOrder);
  const converter = new LocalTimeConverter(timeZone);
  const slicer = new TimeSlicer();
  const localMsOf = (time: ParsedTime) => (isMonthFirst ? (time.monthFirstMs ?? time.ms) : time.ms);
  const instantsOf = (ms: number, hasZone: boolean) =>
    ms > DAY_MS && ms < LATEST_MS ? (hasZone ? [ms] : converter.instantsAt(ms)) : [];

  const calls: PastCall[] = [];
  for (const { row, time, rawText, steps, ...call } of unresolved) {
    if (slicer.shouldYield) await slicer.yield();
    const [receivedMs] = instantsOf(localMsOf(time), time.hasZone);
    if (receivedMs === undefined) {
      diagnostics.skip(BAD_TIME, row, rawText);
      continue;
    }
    if (!time.hasZone) diagnostics.warnOnce(row, "assumed-time-zone", { timeZone });

    /** Lists the instants that a step could mean. A time without a date lies on the day of the call or the next. */
    function candidatesFor(step: string): number[] {
      const isTimeOnly = TIME_OF_DAY.test(step) && !time.hasZone;
      const stepTime = parseTime(isTimeOnly ? `1970-01-01 ${step}` : step);
      if (!stepTime) return [];
      const dayMs = localMsOf(time) - (localMsOf(time) % DAY_MS);
      return isTimeOnly
        ? [0, DAY_MS].flatMap((shift) => instantsOf(dayMs + shift + stepTime.ms, false))
        : instantsOf(localMsOf(stepTime), stepTime.hasZone);
    }
    let lastMs = receivedMs;
    const [dispatchedMs = null, enRouteMs = null, onSceneMs = null] = steps.map((step) => {
      // A step that is written without seconds can seem earlier than the step before it, in the same minute.
      const atMs = candidatesFor(step)
        .map((ms) => (ms === lastMs - (lastMs % MINUTE_MS) ? lastMs : ms))
        .find((ms) => ms >= lastMs && ms - lastMs < DAY_MS / 2);
      if (step && atMs === undefined) diagnostics.warnOnce(row, "calls-bad-step-times");
      lastMs = atMs ?? lastMs;
      return atMs ?? null;
    });
    calls.push({ ...call, row, receivedMs, writtenMs: localMsOf(time), dispatchedMs, enRouteMs, onSceneMs });
  }
  return calls;
}
