import { DAY_MS, HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { parseDate, type WrittenDate } from "./written-date.ts";

/** Without a zone, `ms` is what the clock showed, as if that were UTC. */
export type WrittenTime = WrittenDate & { hasZone: boolean };

/** What a spreadsheet puts behind a date that has no time. */
export const MIDNIGHT = /[ T]0?0:00(:00(\.0+)?)?$/;

const MAX_LENGTH = 64;

/** ISO 8601 has four digits for the year. */
const END_MS = Date.UTC(10_000, 0);

export const isInstant = (ms: number) => ms >= 0 && ms < END_MS;

/** Smaller numbers are stopwatch readings and row numbers. As seconds, the larger would lie beyond the year 5000. */
const EPOCH = /^\d{9,13}(?:[.,]\d+)?$/;
const FIRST_EPOCH_MS = 1e11;

const COMPACT = /^(20\d{6})[t_ ]?(\d\d)(\d\d)(\d\d)?(?!\d)/;
const DATE_AND_CLOCK =
  /^(.{6,}?)(?:t|_|,? )(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?(?: ?([ap])\.?m\.?)? ?([a-z+-].*)?$/;
const OFFSET = /^(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?(?: ?[[(].*)?$/;
const NAMED_OFFSETS_H = new Map(Object.entries({ z: 0, utc: 0, gmt: 0, cet: 1, cest: 2 }));

/** Reads a date with a time of day, or seconds or milliseconds since 1970. A date alone is no time. */
export function parseTime(written: string): WrittenTime | null {
  if (written.length > MAX_LENGTH) return null;
  const text = written
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(COMPACT, (_, date, hours, minutes, seconds = "00") => `${date} ${hours}:${minutes}:${seconds}`);
  if (EPOCH.test(text)) {
    const count = Number(text.replace(",", "."));
    return { ms: Math.round(count < FIRST_EPOCH_MS ? count * 1000 : count), hasZone: true };
  }

  const [, day = "", hours, minutes, seconds = "0", half, zone] = DATE_AND_CLOCK.exec(text) ?? [];
  const date = parseDate(day);
  const shownMs = clockMs(hourOfDay(Number(hours), half), Number(minutes), Number(seconds.replace(",", ".")));
  const sinceMidnightMs = shownMs - (zone ? offsetMsOf(zone) : 0);
  if (!date || Number.isNaN(sinceMidnightMs)) return null;

  const time = { ms: date.ms + sinceMidnightMs, hasZone: zone !== undefined };
  return date.monthFirstMs === undefined ? time : { ...time, monthFirstMs: date.monthFirstMs + sinceMidnightMs };
}

/** NaN where no clock shows this. Receivers do report the leap second. */
export function clockMs(hours: number, minutes: number, seconds: number): number {
  const ms = hours * HOUR_MS + minutes * MINUTE_MS + Math.round(seconds * 1000);
  return minutes < 60 && seconds < 61 && (hours < 24 || ms === DAY_MS) ? ms : Number.NaN;
}

function hourOfDay(hours: number, half: string | undefined): number {
  if (!half) return hours;
  return hours > 12 ? Number.NaN : (hours % 12) + (half === "p" ? 12 : 0);
}

/** Takes lower case, and gives NaN for a zone that it doesn't know. */
export function offsetMsOf(zone: string): number {
  const [, sign, hours, minutes = 0] = OFFSET.exec(zone) ?? [];
  if (!sign) return (NAMED_OFFSETS_H.get(zone) ?? Number.NaN) * HOUR_MS;
  return (sign === "-" ? -1 : 1) * clockMs(Number(hours), Number(minutes), 0);
}
