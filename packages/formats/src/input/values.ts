export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject => typeof value === "object" && value !== null;
export const asObject = (value: unknown): JsonObject => (isObject(value) ? value : {});
export const asArray = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Numbers become text too, because a script may have turned house numbers and call signs into numbers. */
export const asText = (value: unknown) => (typeof value === "object" || value === undefined ? "" : String(value));

const DECIMAL = /^[+-]?(?:\d{1,20}(?:[.,]\d{0,40})?|[.,]\d{1,40})(?:e[+-]?\d{1,2})?$/i;

/** Parses a quantity that never has three decimals, so that "1.500" and "1,500" both mean 1500. */
export const parseAmount = (text: string): number => parseDecimal(text.replace(/^(\d{1,3})[.,\s](\d{3})$/, "$1$2"));

/** Parses a number with a decimal point or a decimal comma. Anything else, even empty text, gives NaN. */
export function parseDecimal(value: unknown): number {
  if (typeof value === "number") return value;
  const text = asText(value).trim().replace("−", "-");
  return DECIMAL.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
}
