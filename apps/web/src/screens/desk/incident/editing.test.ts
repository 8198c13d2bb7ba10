import { expect, it } from "vitest";
import { changesOf, conflictingFields, mergeText, withEdits } from "./editing.ts";

it.each([
  ["Smoke. Dog inside.", "Smoke.", "Smoke. GAS BOTTLES in shed.", "Smoke. Dog inside.\nGAS BOTTLES in shed."],
  ["Smoke at the back", "Smoke", "Thick Smoke", "Smoke at the back\nThick"],
  ["Mine", "", "Theirs", "Mine\nTheirs"],
  ["Shorter", "A long story", "A long story", "Shorter"],
  ["", "Wrong", "Wrong", ""],
])("saves “%s”, begun from “%s” which has become “%s”", (mine, base, theirs, saved) => {
  expect(mergeText(mine, base, theirs)).toBe(saved);
});

it("sends only what was touched, and counts a field as contested only if it changed after that", () => {
  const opened = { title: "A", description: "One", vehicles: [] };
  const meanwhile = { ...opened, description: "One two" };
  const editing = withEdits(
    { edits: {}, base: opened },
    { description: "Rewritten", vehicles: [{ type: "car" }] },
    meanwhile,
  );
  const now = { ...meanwhile, title: "B", vehicles: [{ type: "bus" }] };
  expect(conflictingFields(editing, now)).toEqual(["vehicles"]);
  expect(changesOf(editing, now)).toEqual({ description: "Rewritten", vehicles: [{ type: "car" }, { type: "bus" }] });
});

it("keeps two people's changes to one vehicle, also when one of them removes another", () => {
  const bus = { type: "bus", cargo: null };
  const car = { type: "car", cargo: null, occupants: null };
  const saved = (mine, theirs) =>
    changesOf({ edits: { vehicles: mine }, base: { vehicles: [bus, car] } }, { vehicles: theirs }).vehicles;
  const both = { type: "car", cargo: "LPG", occupants: 4 };
  expect(saved([bus, { ...car, cargo: "LPG" }], [bus, { ...car, occupants: 4 }])).toEqual([bus, both]);
  expect(saved([{ ...car, cargo: "LPG" }], [bus, { ...car, occupants: 4 }])).toEqual([both]);
  expect(saved([bus, { ...car, cargo: "LPG" }], [{ ...car, occupants: 4 }])).toEqual([both]);
});
