import { DAY_MS, HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { type ParsedDate, parseDate } from "./parse-date.ts";

/** If the text has no zone, `ms` is the local time as if it were UTC. */
export type ParsedTime = ParsedDate & { hasZone: boolean };

/** Matches the midnight that a spreadsheet appends to a date without a time. */
export const TRAILING_MIDNIGHT = /[ T]0?0:00(:00(\.0+)?)?$/;

const MAX_LENGTH = 64;

/** ISO 8601 has four digits for the year. */
const END_MS = Date.UTC(10_000, 0);

export const isValidInstant = (ms: number) => ms >= 0 && ms < END_MS;

/** Matches a Unix time in seconds or milliseconds. Shorter numbers are stopwatch readings or row numbers. */
const EPOCH = /^\d{9,13}(?:[.,]\d+)?$/;

/** A Unix time from this number up is in milliseconds, because in seconds it would lie beyond the year 5000. */
const MIN_EPOCH_MS = 1e11;

const COMPACT = /^(20\d{6})[t_ ]?(\d\d)(\d\d)(\d\d)?(?!\d)/;
const DATE_AND_TIME =
  /^(.{6,}?)(?:t|_|,? )(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?(?: ?([ap])\.?m\.?)? ?([a-z+-].*)?$/;
const OFFSET = /^(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?(?: ?[[(].*)?$/;
const NAMED_OFFSETS_H = new Map(Object.entries({ z: 0, utc: 0, gmt: 0, cet: 1, cest: 2 }));

/** Parses a date with a time of day, or a Unix time. Returns null for a date alone. */
export function parseTime(rawText: string): ParsedTime | null {
  if (rawText.length > MAX_LENGTH) return null;
  const text = rawText
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(COMPACT, (_, date, hours, minutes, seconds = "00") => `${date} ${hours}:${minutes}:${seconds}`);
  if (EPOCH.test(text)) {
    const count = Number(text.replace(",", "."));
    return { ms: Math.round(count < MIN_EPOCH_MS ? count * 1000 : count), hasZone: true };
  }

  const [, day = "", hours, minutes, seconds = "0", amOrPm, zone] = DATE_AND_TIME.exec(text) ?? [];
  const date = parseDate(day);
  const timeOfDay = timeOfDayMs(hourOfDay(Number(hours), amOrPm), Number(minutes), Number(seconds.replace(",", ".")));
  const sinceMidnightMs = timeOfDay - (zone ? offsetMsOf(zone) : 0);
  if (!date || Number.isNaN(sinceMidnightMs)) return null;

  const time = { ms: date.ms + sinceMidnightMs, hasZone: zone !== undefined };
  return date.monthFirstMs === undefined ? time : { ...time, monthFirstMs: date.monthFirstMs + sinceMidnightMs };
}

/** Returns NaN for an invalid time of day. Second 60 is valid, because GPS receivers report leap seconds. */
export function timeOfDayMs(hours: number, minutes: number, seconds: number): number {
  const ms = hours * HOUR_MS + minutes * MINUTE_MS + Math.round(seconds * 1000);
  return minutes < 60 && seconds < 61 && (hours < 24 || ms === DAY_MS) ? ms : Number.NaN;
}

function hourOfDay(hours: number, amOrPm: string | undefined): number {
  if (!amOrPm) return hours;
  return hours > 12 ? Number.NaN : (hours % 12) + (amOrPm === "p" ? 12 : 0);
}

/** Parses a zone in lower case, such as "+02:00" or "cet". Returns NaN for a zone that it doesn't know. */
export function offsetMsOf(zone: string): number {
  const [, sign, hours, minutes = 0] = OFFSET.exec(zone) ?? [];
  if (!sign) return (NAMED_OFFSETS_H.get(zone) ?? Number.NaN) * HOUR_MS;
  return (sign === "-" ? -1 : 1) * timeOfDayMs(Number(hours), Number(minutes), 0);
}
