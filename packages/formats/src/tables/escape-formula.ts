/**
 * A spreadsheet runs a cell that starts with one of these characters as a formula (CSV injection). Text that already
 * has apostrophes before one is escaped too, so that unescaping always restores the original.
 */
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

export const escapeFormula = (text: string) => (FORMULA.test(text) ? `'${text}` : text);

const unescapeCell = (text: string) => (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);

export const unescapeFormula = (text: string) =>
  text.includes("'") ? text.split(";").map(unescapeCell).join(";") : text;
