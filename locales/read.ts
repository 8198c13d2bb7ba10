import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { z } from "zod";

/** The bundled command lies one folder deep too, so this address holds before and after the build. */
const FOLDER = new URL("../locales/", import.meta.url);

/** Reads one file of translations from the folder of each language that has it. */
export function readTranslations<Content>(name: string, schema: z.ZodType<Content>): Map<string, Content> {
  const translations = new Map<string, Content>();
  for (const folder of readdirSync(FOLDER, { withFileTypes: true })) {
    const file = new URL(`${folder.name}/${name}`, FOLDER);
    if (folder.isDirectory() && existsSync(file)) {
      translations.set(folder.name, schema.parse(JSON.parse(readFileSync(file, "utf8"))));
    }
  }
  return translations;
}
