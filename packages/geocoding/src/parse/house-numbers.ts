import { wordsOf } from "./words.ts";

/** The digits and the letters of a house number, so that 9a, 9 A and 9-a are the same, and 9-1 is not 91. */
export const partsOf = (houseNumber: string): string[] =>
  wordsOf(houseNumber).flatMap((word) => word.match(/\d+|\D+/g) ?? []);

export function houseNumberOf(text: string): number | null {
  const [digits = ""] = partsOf(text);
  return /^\d{1,7}$/.test(digits) ? Number(digits) : null;
}

/** With a larger step, as in 12-201, the second number is a flat. */
const MAX_RANGE = 40;

/** Whether a house number such as 12-16 takes in a number. */
export function spans(houseNumber: string, number: number): boolean {
  const [, first, last] = (/^(\d+) ?[-–/] ?(\d+)$/.exec(houseNumber) ?? []).map(Number);
  if (first === undefined || last === undefined || last - first > MAX_RANGE) return false;
  const isOnItsSide = (number - first) % 2 === 0 || (last - first) % 2 === 1;
  return number > first && number <= last && isOnItsSide;
}
