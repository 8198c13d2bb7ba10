import { hasDecimalComma } from "../language/decimal-sign.ts";

const GROUPED = /^-?[1-9]\d{0,2}([., ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const PLAIN = /^-?(?:\d+[.,]?\d*|[.,]\d+)$/;

export const isAmbiguous = (text: string, language: string): boolean =>
  PLAIN.test(text) && GROUPED.exec(text)?.[1] === (hasDecimalComma(language) ? "." : ",");

/**
 * A number as people type it, with either decimal sign, or NaN. `1,200` could be either: it is twelve hundred where only
 * whole numbers make sense, and a fraction where the comma is the language's decimal sign. Otherwise it is not guessed.
 */
export function readNumber(typed: string, language: string, isWhole: boolean): number {
  const text = typed.trim().replace("−", "-");
  if (!isWhole && isAmbiguous(text, language)) return Number.NaN;
  const [, separator] = GROUPED.exec(text) ?? [];
  const isThousands = separator && (isWhole || !PLAIN.test(text));
  const bare = isThousands ? text.replaceAll(separator, "") : text;
  const number = PLAIN.test(bare) ? Number(bare.replace(",", ".")) : Number.NaN;
  return isWhole && !Number.isInteger(number) ? Number.NaN : number;
}
