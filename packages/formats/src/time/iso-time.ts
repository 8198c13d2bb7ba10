/** No later time is believed, which also keeps it within what the API calls an instant. */
const END_MS = Date.UTC(2200, 0);

export const plausibleMs = (ms: number): number | null => (ms > 0 && ms < END_MS ? Math.round(ms) : null);

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d{1,12})?)?(Z|[+-]\d\d:?\d\d)?$/i;

/** Reads a time that a machine wrote. One without an offset is in UTC. */
export function parseIsoTime(text: string): number | null {
  const match = ISO_TIME.exec(text.trim());
  return match && plausibleMs(Date.parse(match[1] ? match[0] : `${match[0]}Z`));
}

/** Reads the end of a period. Publishers write a year such as 9999 for one that has no end. */
export const parseEnd = (text: string): number => parseIsoTime(text) ?? Number.POSITIVE_INFINITY;
