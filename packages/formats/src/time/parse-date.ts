/**
 * `ms` is a date's midnight as if it were UTC. A date with slashes also has `monthFirstMs`, for the American order.
 * Either is NaN if that date doesn't exist.
 */
export type ParsedDate = { ms: number; monthFirstMs?: number };

/** Matches the names of the months in English and Dutch, in full or abbreviated. */
const MONTHS = "jan feb mar|maa|mrt apr may|mei jun jul aug sep oct|okt nov dec"
  .split(" ")
  .map((names) => new RegExp(`^(?:${names})`));

const WEEKDAY = /^(?:mo|tu|we|th|fr|sa|su|ma(?:andag|\b)|di|wo|do|vr|za|zo)[a-z]*\.?,? /;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?<day>\d\d?)\.?[-/ ]?(?<name>[a-z]{3,9})\.?,?[-/ ]?(?<year>\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})$/;

/** Expects text in lower case. */
export function parseDate(rawText: string): ParsedDate | null {
  const text = rawText.replace(WEEKDAY, "");
  const [yearFirst, month, day] = YEAR_FIRST.exec(text)?.slice(1).filter(Boolean) ?? [];
  if (yearFirst) return { ms: midnightMs(Number(yearFirst), Number(month), Number(day)) };

  const [, first, separator, second, yearLast] = YEAR_LAST.exec(text) ?? [];
  if (yearLast) {
    const ms = midnightMs(fullYear(yearLast), Number(second), Number(first));
    if (separator !== "/") return { ms };
    return { ms, monthFirstMs: midnightMs(fullYear(yearLast), Number(first), Number(second)) };
  }

  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  if (!named?.year) return null;
  const namedMonth = MONTHS.findIndex((names) => names.test(named.name ?? "")) + 1;
  return { ms: midnightMs(fullYear(named.year), namedMonth, Number(named.day)) };
}

/** Expands a year of two digits to one from 1980 to 2079, since GPS time starts in 1980. */
export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 80 ? 2000 : 1900);
}

/** Returns NaN for a day that doesn't exist, which `Date` would carry into the next month. */
export function midnightMs(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 ? date.getTime() : Number.NaN;
}
