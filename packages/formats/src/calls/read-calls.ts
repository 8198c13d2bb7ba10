import { type ImportField, type LonLat, message } from "@gripboard/contract";
import { DAY_MS, MINUTE_MS } from "@gripboard/temporal";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { Findings, SkipReason } from "../input/findings.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { Pacer } from "../input/pacer.ts";
import { layoutOf } from "../tables/layout.ts";
import type { Reading } from "../tables/reading.ts";
import { type FoundRecord, openRecords } from "../tables/records.ts";
import { locationOf } from "../tables/whereabouts.ts";
import { hasMonthFirst } from "../time/date-order.ts";
import { LocalTimeConverter } from "../time/time-zone.ts";
import { MIDNIGHT, parseTime, type WrittenTime } from "../time/written-time.ts";

type Words = Record<"service" | "type" | "priority" | "district" | "number", string | null>;
type Steps = Record<"dispatchedMs" | "enRouteMs" | "onSceneMs", number | null>;

export type PastCall = Words & Steps & { row: number; receivedMs: number; location: LonLat | null };

type Draft = Words & { location: LonLat | null; row: number; time: WrittenTime; written: string; steps: string[] };

export const MAX_CALL_FILE_BYTES = 50 * 2 ** 20;

const CALLS = limitOf("file-too-many-calls", { limit: 250_000 });
const LATEST_MS = Date.UTC(2200, 0);

const BAD_TIME: SkipReason = (count) => message("call-bad-time", { count });

const LAYOUT = layoutOf({
  names: {
    received:
      "receivedat received calltime timeofcall callreceived meldtijd meldingstijd tijdmelding aanname datetime datumtijd timestamp time tijdstip tijd",
    date: "date datum calldate",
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
  lack: (has) => !has("received") && !has("date") && message("column-call-time"),
});

/** Reads a table of past calls. Only the time of the call is needed. `timeZone` is for times that name none. */
export async function readCalls(file: Buffer, timeZone: string, reading: Reading): Promise<PastCall[]> {
  const { findings } = reading;
  const text = await reading.open(file, MAX_CALL_FILE_BYTES);
  const records = await openRecords(text, LAYOUT, reading);
  const drafts: Draft[] = [];
  await records.walk((record) => {
    const draft = draftOf(record, findings);
    if (draft) checkLimit(CALLS, drafts.push(draft));
  });

  const calls = await settle(drafts, timeZone, reading);
  if (calls.length === 0) {
    if (findings.skipped === 0) throw new FormatError("file-no-calls");
    throw new FormatError("file-no-usable-calls", { skipped: findings.skipSummary });
  }
  if (!records.columnOf("onScene")) findings.warnAboutFile("calls-no-arrival-column");
  text.checkSpelling(calls.flatMap(({ type, district }) => [type, district]));
  return calls;
}

const CLOCK_ALONE = /^\d\d?[:.]\d\d(?:[:.]\d\d)?(?: ?[ap]m)?$/i;

function draftOf(record: FoundRecord, findings: Findings): Draft | undefined {
  const { cell, row } = record;
  const written = CLOCK_ALONE.test(cell("received"))
    ? `${cell("date").replace(MIDNIGHT, "")} ${cell("received")}`
    : cell("received") || cell("date");
  const time = parseTime(written);
  if (!time) return void findings.skip(BAD_TIME, row, written);

  const spot = locationOf(record);
  const location = spot === "unreadable" ? null : spot;
  if (!location) findings.warnOnce(row, "calls-without-position");
  const word = (field: ImportField) => cleanText(cell(field));
  return {
    row,
    time,
    written,
    location,
    steps: [cell("dispatched"), cell("enRoute"), cell("onScene")],
    service: word("service"),
    priority: word("priority"),
    district: word("district"),
    number: word("id"),
    type: word("type")?.replace(/[\s-]+$/, "") || null,
  };
}

async function settle(drafts: Draft[], timeZone: string, { findings, wishes }: Reading): Promise<PastCall[]> {
  const isMonthFirst = hasMonthFirst(drafts, ({ row }) => row, wishes.dateOrder);
  const converter = new LocalTimeConverter(timeZone);
  const pacer = new Pacer();
  const shownMs = (time: WrittenTime) => (isMonthFirst ? (time.monthFirstMs ?? time.ms) : time.ms);
  const instantsOf = (ms: number, hasZone: boolean) =>
    ms > DAY_MS && ms < LATEST_MS ? (hasZone ? [ms] : converter.instantsAt(ms)) : [];

  const calls: PastCall[] = [];
  for (const { row, time, written, steps, ...call } of drafts) {
    if (pacer.isDue) await pacer.rest();
    const [receivedMs] = instantsOf(shownMs(time), time.hasZone);
    if (receivedMs === undefined) {
      findings.skip(BAD_TIME, row, written);
      continue;
    }
    if (!time.hasZone) findings.warnOnce(row, "assumed-time-zone", { timeZone });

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
      if (step && atMs === undefined) findings.warnOnce(row, "calls-bad-step-times");
      lastMs = atMs ?? lastMs;
      return atMs ?? null;
    });
    calls.push({ ...call, row, receivedMs, dispatchedMs, enRouteMs, onSceneMs });
  }
  return calls;
}
