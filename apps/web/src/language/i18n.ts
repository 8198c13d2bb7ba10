import i18next from "i18next";
import { initReactI18next } from "react-i18next";
import { en } from "./en.ts";
import { nl } from "./nl.ts";

declare module "i18next" {
  interface CustomTypeOptions {
    resources: { translation: typeof en };
  }
}

const STORAGE_KEY = "language";

const resources = { en: { translation: en }, nl: { translation: nl } };

const wishes = [localStorage.getItem(STORAGE_KEY) ?? "", ...navigator.languages].map((tag) => tag.slice(0, 2));

i18next.on("languageChanged", (language) => {
  document.documentElement.lang = language;
});

i18next.use(initReactI18next).init({
  resources,
  lng: wishes.find((language) => language in resources) ?? "en",
  // React escapes all text itself.
  interpolation: { escapeValue: false },
});

export function chooseLanguage(language: string): void {
  localStorage.setItem(STORAGE_KEY, language);
  i18next.changeLanguage(language);
}
