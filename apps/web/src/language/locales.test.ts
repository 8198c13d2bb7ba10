import { expect, it } from "vitest";
import { en } from "./en.ts";
import { nl } from "./nl.ts";

const placeholdersOf = (texts, path = "") =>
  Object.entries(texts).flatMap(([key, text]) =>
    typeof text === "string"
      ? (text.match(/{{\w+}}/g) ?? []).map((name) => `${path}${key} ${name}`)
      : placeholdersOf(text, `${path}${key}.`),
  );

it("fills in the same values in Dutch as in English", () => {
  // What wasn't found is named by the server, in English.
  const english = placeholdersOf(en).filter((each) => each !== "problems.not-found {{what}}");
  expect(placeholdersOf(nl).sort()).toEqual(english.sort());
});
