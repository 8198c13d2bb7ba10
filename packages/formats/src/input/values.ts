export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;
export const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});
export const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** A file that has been through a script may have house numbers and call signs as numbers. */
export const textOf = (value: unknown) => (typeof value === "object" || value === undefined ? "" : String(value));

const DECIMAL = /^[+-]?(?:\d{1,20}(?:[.,]\d{0,40})?|[.,]\d{1,40})(?:e[+-]?\d{1,2})?$/i;

/** For an amount that never has three decimals, so that "1.500" is grouped. */
export const amountOf = (text: string): number => decimalOf(text.replace(/^(\d{1,3})[.,\s](\d{3})$/, "$1$2"));

/** A number, or its text with a decimal point or comma. Anything else, a blank included, gives NaN. */
export function decimalOf(value: unknown): number {
  if (typeof value === "number") return value;
  const text = textOf(value).trim().replace("−", "-");
  return DECIMAL.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
}
