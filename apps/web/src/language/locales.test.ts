import { describe, expect, it } from "vitest";
import { bestLanguage, dateLocaleOf, fetchTextsOf, LANGUAGES, languageName, sharedTextsOf } from "./catalogue.ts";
import { hasDecimalComma } from "./decimal-sign.ts";
import { english } from "./english.ts";

/** Any other language may lack texts, which are then shown in English. */
const COMPLETE_LANGUAGES = ["nl"];

const flatten = (texts, path = "") =>
  Object.entries(texts).flatMap(([key, text]) =>
    typeof text === "string" ? [[path + key, text]] : flatten(text, `${path}${key}.`),
  );
const placeholdersIn = (text) => text.match(/{{\w+/g)?.map((start) => `${start}}}`) ?? [];

/** A language can have more plural forms than English, so each form is compared with the English `_other`. */
const asOtherForm = (key) => key.replace(/_(zero|one|two|few|many)$/, "_other");

function compare(source, translation) {
  const original = new Map(flatten(source));
  const translated = new Map(flatten(translation));
  const unknown = [...translated].flatMap(([key, text]) => {
    const forms = [key, asOtherForm(key)].filter((each) => original.has(each));
    if (forms.length === 0) return key;
    const known = forms.flatMap((each) => placeholdersIn(original.get(each)));
    return placeholdersIn(text).flatMap((name) => (known.includes(name) ? [] : `${key} ${name}`));
  });
  const missing = [...original].flatMap(([key, text]) => (translated.has(key) ? [] : `${key}: ${text}`));
  const unusedPlaceholders = [...original].flatMap(([key, text]) =>
    placeholdersIn(text).flatMap((name) =>
      translated.has(key) && !placeholdersIn(translated.get(key)).includes(name) ? `${key} ${name}` : [],
    ),
  );
  return { missing, unknown, unusedPlaceholders };
}

describe.each(LANGUAGES.filter((language) => language !== "en"))("the translation into %s", async (language) => {
  const texts = { ...sharedTextsOf(language), ...(await fetchTextsOf(language)) };
  const { missing, unknown, unusedPlaceholders } = compare(english, texts);

  it("has no key or placeholder that English lacks", () => {
    expect(unknown).toEqual([]);
  });

  it("gives the language's own name", () => {
    expect(languageName(language)).not.toBe(language);
  });

  it("lists each missing key with its English text, and lacks none where it must be complete", () => {
    if (COMPLETE_LANGUAGES.includes(language)) expect(missing).toEqual([]);
    else if (missing.length > 0) process.stdout.write(`Missing in locales/${language}:\n${missing.join("\n")}\n`);
  });

  it("fills in the same values as English", () => {
    // The server fills these two in with English words, so a translation may leave them out.
    const inEnglish = ["problems.not-found {{what}}", "messages.body-not-json {{detail}}"];
    expect(unusedPlaceholders.filter((each) => !inEnglish.includes(each))).toEqual([]);
  });
});

it("finds what a translation lacks and adds, and allows it more plural forms than English has", () => {
  const source = { a: { hello: "Hello {{name}}", bye: "Goodbye" }, teams_other: "{{count}} teams" };
  const translation = { a: { hello: "Ahoj {{nom}}", typo: "?" }, teams_other: "{{count}}", teams_few: "{{count}}" };
  expect(compare(source, translation)).toEqual({
    missing: ["a.bye: Goodbye"],
    unknown: ["a.hello {{nom}}", "a.typo"],
    unusedPlaceholders: ["a.hello {{name}}"],
  });
});

it("loads every English file, and no two of them have the same top-level key", () => {
  const files = import.meta.glob("../../../../locales/en/screens/*.json", { eager: true, import: "default" });
  const keys = Object.values(files).flatMap(Object.keys);
  expect(Object.keys(english).sort()).toEqual([...keys, "problems", "messages"].sort());
});

it("chooses the first preferred language that is available, and otherwise English", () => {
  const available = ["en", "nl", "pt", "pt-BR"];
  const choices = [["", "fy", "nl-BE", "en"], ["pt-BR"], ["pt-PT"], ["fy"]];
  expect(choices.map((preferred) => bestLanguage(preferred, available))).toEqual(["nl", "pt-BR", "pt", "en"]);
});

it("takes the notation of dates and numbers from the language", () => {
  expect(["en", "nl", "tlh"].map(dateLocaleOf)).toEqual(["en-GB", "nl-NL", "tlh"]);
  expect(["en", "nl", "fr", "ja"].map(hasDecimalComma)).toEqual([false, true, true, false]);
});
