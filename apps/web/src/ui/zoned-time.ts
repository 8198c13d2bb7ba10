import type { Instant } from "@gripboard/contract";
import { HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
// The polyfill's functions add 7 kB to the first load, where its classes would add 17 kB.
import { getISO } from "temporal-polyfill/fns/Calendar";
import * as ExactTime from "temporal-polyfill/fns/Instant";
import * as PlainDate from "temporal-polyfill/fns/PlainDate";
import * as PlainDateTime from "temporal-polyfill/fns/PlainDateTime";
import * as ZonedDateTime from "temporal-polyfill/fns/ZonedDateTime";

/** The date and the time of day that the clocks of a zone show at an instant: `2026-03-01` and `14:30:00`. */
export function wallClockAt(atMs: number, timeZone: string): [date: string, time: string] {
  const zoned = ExactTime.toZonedDateTimeISO(ExactTime.fromEpochMilliseconds(Math.floor(atMs)), timeZone);
  const [date = "", time = ""] = PlainDateTime.toBasicString(ZonedDateTime.toPlainDateTime(zoned)).split(/[T.]/);
  return [date, time];
}

/** A date field reports years such as 0020 while the user is still typing 2026. */
const DATE_WITH_FULL_YEAR = /^[1-9]\d{3}-\d\d-\d\d$/;
const TYPED_TIME = /^(\d{1,2})[:.]?(\d\d)(?:[:.](\d\d))?$/;

/**
 * The instant at which a zone's clocks show a date and a typed time (`14:30`, `1430`, `9.05:10`). Of the hour that comes
 * twice in autumn it takes the first. It gives null for a time that doesn't exist, such as in the hour that spring skips.
 */
export function instantOnWallClock(date: string, typed: string, timeZone: string): Instant | null {
  const [, hours, minutes, seconds = "00"] = TYPED_TIME.exec(typed.trim()) ?? [];
  if (!hours || !DATE_WITH_FULL_YEAR.test(date)) return null;
  const wanted = `${date}T${hours.padStart(2, "0")}:${minutes}:${seconds}`;
  try {
    const { epochMilliseconds } = PlainDateTime.toZonedDateTime(PlainDateTime.fromString(wanted, getISO), timeZone);
    // Temporal moves a skipped time forward, so the result is read back to see whether that happened.
    const exists = wallClockAt(epochMilliseconds, timeZone).join("T") === wanted;
    return exists ? new Date(epochMilliseconds).toISOString() : null;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** The first or the last millisecond of a date. In some zones a day that changes the clocks starts at one. */
export function edgeOfDay(date: string, edge: "start" | "end", timeZone: string): Instant | null {
  if (edge === "start")
    return instantOnWallClock(date, "00:00", timeZone) ?? instantOnWallClock(date, "01:00", timeZone);
  return instantOnWallClock(date, "23:59:59", timeZone)?.replace(".000Z", ".999Z") ?? null;
}

/** A time that is only this far on the wrong side of the present is taken as a slip, and stays on today's date. */
const SLIP_MS = { future: 30 * MINUTE_MS, past: 3 * HOUR_MS };

/** The day of the next or the last time that the clocks show a typed time: at 23:50, `00:30` in the future is tomorrow. */
export function likeliestDate(typed: string, direction: "future" | "past", nowMs: number, timeZone: string): string {
  const [today] = wallClockAt(nowMs, timeZone);
  const sign = direction === "future" ? 1 : -1;
  const awayMs = Date.parse(instantOnWallClock(today, typed, timeZone) ?? "") - nowMs;
  const isOnOtherDay = awayMs * sign < -SLIP_MS[direction];
  return isOnOtherDay ? PlainDate.toBasicString(PlainDate.addDays(PlainDate.fromString(today, getISO), sign)) : today;
}
