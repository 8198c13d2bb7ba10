import { describe, expect, it } from "vitest";
import english from "../../../../locales/en/exercise.json" with { type: "json" };
import dutch from "../../../../locales/nl/exercise.json" with { type: "json" };
import { exerciseText } from "./exercise-text.ts";
import { createExerciseTranslator } from "./translate.ts";

const toReader = createExerciseTranslator(english, dutch);

const placeholdersByCode = (texts) =>
  Object.fromEntries(Object.entries(texts).map(([code, template]) => [code, template.match(/{{.*?}}/g)?.sort()]));

describe("the exercise's texts", () => {
  it("are all in Dutch too, with the same placeholders", () => {
    expect(placeholdersByCode(dutch)).toStrictEqual(placeholdersByCode(english));
  });

  it.each([
    ["English", english],
    ["Dutch", dutch],
  ])("are single lines in %s that differ from each other and don't look like a code", (_language, texts) => {
    const templates = Object.values(texts);
    expect(templates.filter((template, index) => templates.indexOf(template) !== index)).toEqual([]);
    expect(templates.filter((template) => /^[\da-z.-]*$|\n/.test(template))).toEqual([]);
  });
});

describe("the translator", () => {
  it("takes every text to Dutch", () => {
    for (const [code, template] of Object.entries(dutch)) {
      const stored = exerciseText(code, { number: 12, digits: "0042", side: "East" });
      const read = template.replace("{{number}}", "12").replace("{{digits}}", "0042").replace("{{side}}", "Oost");
      expect(stored).not.toContain("{{");
      expect(toReader(stored)).toBe(read);
    }
  });

  it("translates each line of joined texts, and keeps the lines that a user wrote", () => {
    const stored = "Solar panels on the roof\nDog in the garden\n\nExercise fire station 3\n";
    const read = "Zonnepanelen op het dak\nDog in the garden\n\nOefenkazerne 3\n";
    expect(toReader(stored)).toBe(read);
  });

  it.each([
    "",
    "constructor",
    "Old Street",
    "Oude wijk bij de haven",
    "Exercise caution",
    "Exercise fire station 3 is closed",
    "Drill (exercise)",
    "Old {{side}}",
  ])("leaves %j unchanged", (text) => {
    expect(toReader(text)).toBe(text);
  });

  it("falls back to English for a missing translation, in a parameter too", () => {
    const partial = createExerciseTranslator(english, { "division.district": "Alt-{{side}}", "region.north": "" });
    expect(["Old East", "North", "Head wound"].map(partial)).toEqual(["Alt-East", "North", "Head wound"]);
  });

  it("lets a translation put the parameters in another order", () => {
    const translator = createExerciseTranslator(
      { bay: "Bay {{bay}} of {{hall}}" },
      { bay: "Hal {{hall}}, vak {{bay}}" },
    );
    expect(translator("Bay 1 of 2")).toBe("Hal 2, vak 1");
  });
});
