const INT8 = 20;
const TIMESTAMPTZ = 1184;

const IN_UTC = /^(\d{4}-\d\d-\d\d) (\d\d:\d\d:\d\d)(?:\.(\d{1,3})\d*)?\+00$/;

/** Sessions are in UTC, so nearly every timestamp can be converted without creating a `Date`, which is slow. */
function readInstant(text: string): string {
  const [, day, time, fraction = ""] = IN_UTC.exec(text) ?? [];
  return day ? `${day}T${time}.${fraction.padEnd(3, "0")}Z` : new Date(text).toISOString();
}

/** The parsers by type OID. Both database engines use them, so that rows read the same on either. */
export const VALUE_PARSERS: Record<number, (text: string) => unknown> = {
  [INT8]: Number,
  [TIMESTAMPTZ]: readInstant,
};
