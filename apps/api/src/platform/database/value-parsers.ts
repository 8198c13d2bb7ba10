const INT8 = 20;
const TIMESTAMPTZ = 1184;

const IN_UTC = /^(\d{4}-\d\d-\d\d) (\d\d:\d\d:\d\d)(?:\.(\d{1,3})\d*)?\+00$/;

/** Sessions are in UTC, so nearly every instant can do without a `Date`, which is slow. */
function readInstant(text: string): string {
  const [, day, time, fraction = ""] = IN_UTC.exec(text) ?? [];
  return day ? `${day}T${time}.${fraction.padEnd(3, "0")}Z` : new Date(text).toISOString();
}

/** By type oid. Both engines use these, so a row reads the same on either. */
export const VALUE_PARSERS: Record<number, (text: string) => unknown> = {
  [INT8]: Number,
  [TIMESTAMPTZ]: readInstant,
};
