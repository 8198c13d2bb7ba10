import { alertCategory } from "@gripboard/contract";
import type { AlertWords } from "@gripboard/formats";
import { z } from "zod";
import { readTranslations } from "../../../../../locales/read.ts";

const words = z.object({
  language: z.string(),
  events: z.record(alertCategory, z.string()),
  cancelled: z.string(),
  exercise: z.string(),
});

const WORDS = readTranslations("alerts.json", words);

/**
 * Returns the fixed phrases of an alert in a language. An unknown language keeps its tag and gets the English phrases.
 */
export const wordsIn = (language: string): AlertWords =>
  WORDS.get(language) ?? { ...words.parse(WORDS.get("en")), language };
