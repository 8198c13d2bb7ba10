import { expect, it } from "vitest";
import { combineRows, combineSets, combineTexts } from "./combine-edits.ts";

it.each([
  ["Smoke. Dog inside.", "Smoke.", "Smoke. GAS BOTTLES in shed.", "Smoke. Dog inside.\nGAS BOTTLES in shed."],
  ["Smoke at the back", "Smoke", "Thick Smoke", "Smoke at the back\nThick"],
  ["Mine", "", "Theirs", "Mine\nTheirs"],
  ["No gas leak", "", "gas leak", "No gas leak\ngas leak"],
  ["Shorter", "A long story", "A long story", "Shorter"],
  ["", "Wrong", "Wrong", ""],
])("saves “%s”, begun from “%s” which has become “%s”", (mine, base, theirs, saved) => {
  expect(combineTexts(mine, base, theirs)).toBe(saved);
});

it("keeps the rows that either has added", () => {
  expect(combineRows([{ type: "car" }], [], [{ type: "bus" }])).toEqual([{ type: "car" }, { type: "bus" }]);
});

it("keeps two people's changes to one vehicle, also when one of them removes another", () => {
  const bus = { type: "bus", cargo: null };
  const car = { type: "car", cargo: null, occupants: null };
  const saved = (mine, theirs) => combineRows(mine, [bus, car], theirs);
  const both = { type: "car", cargo: "LPG", occupants: 4 };
  expect(saved([bus, { ...car, cargo: "LPG" }], [bus, { ...car, occupants: 4 }])).toEqual([bus, both]);
  expect(saved([{ ...car, cargo: "LPG" }], [bus, { ...car, occupants: 4 }])).toEqual([both]);
  expect(saved([bus, { ...car, cargo: "LPG" }], [{ ...car, occupants: 4 }])).toEqual([both]);
});

it("keeps what either has added to a set, and drops what either has removed", () => {
  expect(combineSets([1, 2, 4], [1, 2, 3], [1, 3, 5])).toEqual([1, 4, 5]);
});
