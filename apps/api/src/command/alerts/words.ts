import type { AlertWords } from "@gripboard/formats";
import { z } from "zod";
import { readTranslations } from "../../../../../locales/read.ts";

const words = z.object({ language: z.string(), event: z.string(), cancelled: z.string(), exercise: z.string() });

const WORDS = readTranslations("alerts.json", words);

/** A message in a language that Gripboard has no words for gets the English ones, under its own tag. */
export const wordsIn = (language: string): AlertWords =>
  WORDS.get(language) ?? { ...words.parse(WORDS.get("en")), language };
