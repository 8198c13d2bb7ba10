import i18next from "i18next";
import { initReactI18next } from "react-i18next";
import type { en } from "./en.ts";

declare module "i18next" {
  interface CustomTypeOptions {
    resources: { translation: typeof en };
  }
}

const STORAGE_KEY = "language";

const TEXTS: Record<string, () => Promise<object>> = {
  en: async () => (await import("./en.ts")).en,
  nl: async () => (await import("./nl.ts")).nl,
};

const wishes = [localStorage.getItem(STORAGE_KEY) ?? "", ...navigator.languages].map((tag) => tag.slice(0, 2));

async function speak(language: string): Promise<void> {
  i18next.addResourceBundle(language, "translation", await TEXTS[language]?.());
  await i18next.changeLanguage(language);
  document.documentElement.lang = language;
}

export async function startSpeaking(): Promise<void> {
  // React escapes all text itself.
  await i18next.use(initReactI18next).init({ resources: {}, interpolation: { escapeValue: false } });
  await speak(wishes.find((language) => language in TEXTS) ?? "en");
}

export function chooseLanguage(language: string): Promise<void> {
  localStorage.setItem(STORAGE_KEY, language);
  return speak(language);
}
