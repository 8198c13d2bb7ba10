import { expect, it } from "vitest";
import { conflictsOf, NO_DRAFT, reopened, valuesOf, withChanges } from "./draft.ts";

const supply = { quantity: 360, unit: "kg", note: null };

it("keeps only the touched fields, with the value that each had when it was first touched", () => {
  const once = withChanges({}, { quantity: 3 }, supply);
  const twice = withChanges(once, { quantity: 36 }, { ...supply, quantity: 3600 });
  expect(twice).toEqual({ quantity: { value: 36, base: 360 } });
  expect(valuesOf(twice)).toEqual({ quantity: 36 });
});

it("asks only about a touched field to which a colleague has given a third value", () => {
  const touched = withChanges({}, { quantity: 36 }, supply);
  expect(conflictsOf(touched, { ...supply, unit: "l" })).toEqual([]);
  expect(conflictsOf(touched, { ...supply, quantity: 36 })).toEqual([]);
  expect(conflictsOf(touched, { ...supply, quantity: 3600 })).toEqual([
    { field: "quantity", mine: 36, base: 360, theirs: 3600 },
  ]);
});

it("only offers the changes that were walked away from, and restores those that a reload interrupted", () => {
  const draft = { ...NO_DRAFT, touched: withChanges({}, { unit: "l" }, supply) };
  expect(reopened(draft, true)).toEqual(draft);
  expect(reopened({ ...draft, wasLeft: true }, true)).toMatchObject({ touched: {}, abandoned: draft.touched });
});
