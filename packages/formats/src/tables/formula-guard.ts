/** Spreadsheets run a cell that starts with one of these. Apostrophes before it count too, so that the guard undoes. */
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

export const guardFormula = (text: string) => (FORMULA.test(text) ? `'${text}` : text);

const unguard = (text: string) => (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);

export const unguardFormula = (text: string) => (text.includes("'") ? text.split(";").map(unguard).join(";") : text);
