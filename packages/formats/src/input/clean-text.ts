/** The longest name that the contract accepts. */
const MAX_LENGTH = 200;

const BROKEN_OR_INVISIBLE = /[\0\p{Surrogate}\u200B\uFEFF]/gu;
const BLANKS = /[\s\p{Control}]+/gu;

/** One bounded line that PostgreSQL can store, or null where nothing is left. */
export function cleanText(value: string | undefined, maxLength = MAX_LENGTH): string | null {
  if (!value) return null;
  const line = value.replace(BROKEN_OR_INVISIBLE, "").replace(BLANKS, " ").trim().normalize();
  if (line.length <= maxLength) return line || null;
  // The cut may fall inside a surrogate pair.
  return line.slice(0, maxLength).replace(BROKEN_OR_INVISIBLE, "").trimEnd();
}
