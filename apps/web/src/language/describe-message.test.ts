import { message } from "@gripboard/contract";
import i18next from "i18next";
import { beforeAll, expect, it } from "vitest";
import { fetchTextsOf } from "./catalogue.ts";
import { describeMessage } from "./describe-message.ts";
import { english } from "./english.ts";

beforeAll(async () => {
  const resources = { en: { translation: english }, nl: { translation: await fetchTextsOf("nl") } };
  await i18next.init({ resources, fallbackLng: "en", interpolation: { escapeValue: false } });
});

async function describeIn(language, said) {
  await i18next.changeLanguage(language);
  return describeMessage(said);
}

it("words a message that quotes another, in the singular and the plural", async () => {
  const skipped = (count) =>
    message("fixes-skipped", { count, cause: message("fix-unknown-team", { name: "{{x}} $t(a)" }) });
  expect(await describeIn("nl", skipped(1))).toBe("1 positie overgeslagen: er is geen eenheid ‘{{x}} $t(a)’.");
  expect(await describeIn("nl", skipped(2))).toMatch(/^2 posities overgeslagen/);
});

it("words a row's refusal with the labels of its fields", async () => {
  const errors = [message("field-error", { path: "name", error: message("too-long", { limit: 1000 }) })];
  const refused = message("row-refused", { what: message("the-row"), reason: message("field-errors", { errors }) });
  expect(await describeIn("nl", refused)).toMatch(/^Overgeslagen: de rij\. Naam: .* 1\.000 tekens.*\.$/);
  const taken = { code: "problem.already-exists", params: { value: "A1" }, message: "“A1” is already in use." };
  expect(await describeIn("nl", taken)).toBe("‘A1’ is al in gebruik.");
});

it("gives an English reader plain words where the API's own text is meant for programmers", async () => {
  expect(message("ends-before-start").message).toBe("Lies before `from`");
  expect(await describeIn("en", message("ends-before-start"))).toBe("The end lies before the start");
});

it("falls back to English for a language without the text, and for a code of a newer server", async () => {
  expect(await describeIn("de", message("in-the-future"))).toBe("Lies in the future");
  expect(await describeIn("nl", { code: "brand-new", params: {}, message: "Something new" })).toBe("Something new");
});
