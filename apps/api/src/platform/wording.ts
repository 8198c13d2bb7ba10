import { z } from "zod";
import { readTranslations } from "../../../../locales/read.ts";

/** Reads a file of each language, for the few texts that the server must word itself, such as those of an SMS. */
export function loadWording(file: string) {
  const words = readTranslations(file, z.record(z.string(), z.string()));
  return {
    languages: [...words.keys()],
    say(language: string, key: string, params: Record<string, unknown> = {}): string {
      const template = [language, language.replace(/-.*/, ""), "en"]
        .map((each) => words.get(each)?.[key])
        .find(Boolean);
      return (template ?? key).replace(/{{(\w+)}}/g, (_, name: string) => String(params[name]));
    },
  };
}
