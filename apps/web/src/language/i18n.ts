import i18next from "i18next";
import { initReactI18next } from "react-i18next";
import { bestLanguage, fetchTextsOf, LANGUAGES, sharedTextsOf } from "./catalogue.ts";
import { english } from "./english.ts";
import { prepareExerciseTexts } from "./exercise-texts.ts";

declare module "i18next" {
  interface CustomTypeOptions {
    resources: { translation: typeof english };
  }
}

const STORAGE_KEY = "language";

/** The other languages are fetched after the first screen has loaded, so that switching works without a connection. */
const PREFETCH_AFTER_MS = 15_000;

/** A language whose texts can't be fetched shows the English ones, which is better than a blank page. */
async function loadLanguage(language: string): Promise<void> {
  const texts = await fetchTextsOf(language).catch(() => ({}));
  // A shallow merge would replace the English problems and messages, which are there already, by empty lists.
  i18next.addResourceBundle(language, "translation", texts, true, true);
}

async function showLanguage(language: string): Promise<void> {
  await Promise.all([loadLanguage(language), prepareExerciseTexts({ language })]);
  await i18next.changeLanguage(language);
  document.documentElement.lang = language;
}

/** Resolves when the texts of the user's language are ready. */
export async function startI18n(): Promise<void> {
  const shared = LANGUAGES.map((language) => [language, { translation: sharedTextsOf(language) }]);
  await i18next.use(initReactI18next).init({
    resources: { ...Object.fromEntries(shared), en: { translation: english } },
    fallbackLng: "en",
    // React escapes all text itself.
    interpolation: { escapeValue: false },
  });
  await showLanguage(bestLanguage([localStorage.getItem(STORAGE_KEY) ?? "", ...navigator.languages], LANGUAGES));
  setTimeout(() => Promise.all(LANGUAGES.map(loadLanguage)), PREFETCH_AFTER_MS);
}

export function chooseLanguage(language: string): void {
  localStorage.setItem(STORAGE_KEY, language);
  showLanguage(language);
}
