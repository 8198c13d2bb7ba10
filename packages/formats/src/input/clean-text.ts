/** The longest name that the contract accepts. */
const MAX_LENGTH = 200;

const BROKEN_OR_INVISIBLE = /[\0\p{Surrogate}\u200B\uFEFF]/gu;
const WHITESPACE = /[\s\p{Control}]+/gu;

/** Turns text into one line of limited length that PostgreSQL can store. Returns null if nothing is left. */
export function cleanText(value: string | undefined, maxLength = MAX_LENGTH): string | null {
  if (!value) return null;
  const line = value.replace(BROKEN_OR_INVISIBLE, "").replace(WHITESPACE, " ").trim().normalize();
  if (line.length <= maxLength) return line || null;
  // Shortening the text may split a surrogate pair, so broken characters are removed again.
  return line.slice(0, maxLength).replace(BROKEN_OR_INVISIBLE, "").trimEnd();
}
