import type { Alert } from "@gripboard/contract";

export const headlineOf = ({ headline, translations }: Alert, language: string): string =>
  translations[language]?.headline ?? headline;
