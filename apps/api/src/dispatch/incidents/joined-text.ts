/*
 * A joined text holds several statements, one after the other. Statements are only ever compared whole: "gas leak" is
 * not part of "no gas leak".
 */

export const LINE_BREAK = "\n";

/** Joins the statements in a field of one line, such as a cargo or a diagnosis. */
export const SLASH = " / ";

type Text = string | null | undefined;

const padded = (text: Text, separator: string) => `${separator}${text ?? ""}${separator}`;

export const holds = (text: Text, statement: Text, separator: string): boolean =>
  !statement || padded(text, separator).includes(padded(statement, separator));

export const append = (text: Text, statement: Text, separator: string): string | null =>
  [text, statement].filter(Boolean).join(separator) || null;

export const join = (text: Text, statement: Text, separator: string): string | null =>
  append(text, holds(text, statement, separator) ? null : statement, separator);

/** Takes a statement out of a joined text, unless one of the `others` would go with it. */
export function withdraw(text: Text, statement: Text, others: Text[], separator: string): string | null {
  if (!text || !statement || others.includes(statement)) return text ?? null;
  const whole = padded(text, separator);
  const part = padded(statement, separator);
  const present = others.filter((other) => holds(text, other, separator));
  for (let start = whole.indexOf(part); start >= 0; start = whole.indexOf(part, start + 1)) {
    const joined = whole.slice(0, start) + separator + whole.slice(start + part.length);
    const rest = joined.slice(separator.length, -separator.length);
    if (present.every((other) => holds(rest, other, separator))) return rest || null;
  }
  return text;
}
