import type { Alert } from "@gripboard/contract";

export const headlineOf = ({ headline, headlineNl }: Alert, language: string): string =>
  (language === "nl" && headlineNl) || headline;
