/* The exercise stores its made-up texts in English. Each reader's browser shows them in the reader's own language. */
import type { ExerciseTexts } from "@gripboard/exercise/translate";
import { useEffect, useState } from "react";

const FILES = import.meta.glob<ExerciseTexts>("../../../../locales/*/exercise.json", { import: "default" });
const fileOf = (language: string) => FILES[`../../../../locales/${language}/exercise.json`];

const shown = { isExercise: false, language: "en" };
let translate: ((text: string) => string) | undefined;
let translatedLanguage = "en";

async function loadTranslator(language: string): Promise<typeof translate> {
  const [{ createExerciseTranslator }, english, translated] = await Promise.all([
    import("@gripboard/exercise/translate"),
    fileOf("en")?.(),
    fileOf(language)?.(),
  ]);
  return english && translated && createExerciseTranslator(english, translated);
}

/** Call this when it becomes known whether the server runs an exercise, and when the user changes language. */
export async function prepareExerciseTexts(changes: Partial<typeof shown>): Promise<void> {
  const { isExercise, language } = Object.assign(shown, changes);
  const loaded = isExercise && language !== "en" ? await loadTranslator(language).catch(() => undefined) : undefined;
  // The user may have chosen another language while this one was loading.
  if (language !== shown.language || isExercise !== shown.isExercise) return;
  translate = loaded;
  translatedLanguage = loaded ? language : "en";
}

/** Parses JSON from the server. Outside an exercise, no text is touched. */
export function parseFromServer(json: string): unknown {
  const translateText = translate;
  if (!translateText) return JSON.parse(json);
  return JSON.parse(json, (_key, value) => {
    if (typeof value === "string") return translateText(value);
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    // A plan's private information has texts as its keys.
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [translateText(key), item]));
  });
}

/** The language that the server's texts are being turned into. When it changes, they must be fetched again. */
export const exerciseLanguage = (): string => translatedLanguage;

/** Whether the screens can be drawn: outside an exercise at once, and in one when its texts have been loaded. */
export function useExerciseTexts(isExercise: boolean): boolean {
  const [isLoaded, setLoaded] = useState(false);
  useEffect(() => {
    prepareExerciseTexts({ isExercise }).then(() => setLoaded(isExercise));
  }, [isExercise]);
  return isLoaded || !isExercise;
}
