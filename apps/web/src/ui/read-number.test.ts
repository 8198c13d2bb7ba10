import { expect, it } from "vitest";
import { readNumber } from "./read-number.ts";

it.each([
  ["4,000", "en", false, Number.NaN],
  ["4,000", "nl", false, 4],
  ["4.000", "nl", false, Number.NaN],
  ["1,5", "en", false, 1.5],
  ["4.5", "nl", false, 4.5],
  ["0,125", "en", false, 0.125],
  ["1.200,5", "en", false, 1200.5],
  ["1.200", "en", true, 1200],
  ["1 200 000", "nl", true, 1_200_000],
  [" -3 ", "en", true, -3],
  ["1,5", "en", true, Number.NaN],
  ["10-15", "en", true, Number.NaN],
  ["SW", "en", false, Number.NaN],
])("reads %s in %s, whole: %s, as %d", (typed, language, isWhole, expected) => {
  expect(readNumber(typed, language, isWhole)).toBe(expected);
});
