import type { Labels } from "@gripboard/contract";
import type { Knex } from "knex";
import { z } from "zod";
import { readTranslations } from "../locales/read.ts";

/** The translated labels, by language, then by list, then by code. */
const TRANSLATIONS = readTranslations("lookups.json", z.record(z.string(), z.record(z.string(), z.string())));

/** The labels that an administrator has taken away, as `list code language`. */
export async function removedLabels(knex: Knex): Promise<Set<string>> {
  const edits: { list?: string; code?: string; unNumber?: string; removedLabels: string[] }[] = await knex("journal")
    .whereIn("entity", ["lookup", "substance"])
    .whereRaw("jsonb_exists(data, 'removedLabels')")
    .pluck("data");
  return new Set(
    edits.flatMap(({ list = "substances", code, unNumber, removedLabels: languages }) =>
      languages.map((language) => `${list} ${code ?? unNumber} ${language}`),
    ),
  );
}

export function labelsOf(list: string, code: string, english: string, removed: Set<string>): Labels {
  const labels: Labels = { en: english };
  for (const [language, lists] of TRANSLATIONS) {
    const label = lists[list]?.[code];
    if (label && !removed.has(`${list} ${code} ${language}`)) labels[language] = label;
  }
  return labels;
}

/** Adds the rows that are missing. A row whose English label is still the seeded one gets the languages that it lacks. */
export async function insertLabelled(knex: Knex, table: string, key: string, rows: object[]): Promise<void> {
  if (rows.length === 0) return;
  await knex(table)
    .insert(rows)
    .onConflict(key)
    .merge({ labels: knex.raw("excluded.labels || ??.labels", table) })
    .whereRaw(
      ":table:.labels -> 'en' = excluded.labels -> 'en' and excluded.labels || :table:.labels <> :table:.labels",
      { table },
    );
}
