import type { LabelEdits, Labels } from "@gripboard/contract";
import { labelFieldsOf } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { changesIn } from "../journal/changes.ts";
import { badField } from "../refusal.ts";

/** These fields have no column of their own, and are computed from `labels`. */
const DERIVED: Record<string, string> = {
  labelEn: "labels ->> 'en'",
  labelNl: "coalesce(labels ->> 'nl', labels ->> 'en')",
};

/** A select list for a table with labels. */
export const labelledColumns = (db: Db, fields: string[]) =>
  fields.map((field) => (DERIVED[field] ? db.raw(`${DERIVED[field]} as ??`, field) : field));

/** SQL for a row's labels in all languages as one text, to search in. */
export const allLabelsSql = (table: string): string =>
  `(select string_agg(value, ' ' order by key) from jsonb_each_text(${table}.labels))`;

/**
 * Takes the labels out of a request and applies them to the existing ones. `logged` is what the journal records of them:
 * nothing if they haven't changed.
 */
export function applyLabels<Request extends LabelEdits>(request: Request, existing?: Labels) {
  const { labels: given = {}, labelEn, labelNl, ...otherFields } = request;
  const edits = { ...given };
  for (const [language, field, label] of [
    ["en", "labelEn", labelEn],
    ["nl", "labelNl", labelNl],
  ] as const) {
    if (label === undefined) continue;
    if (given[language] !== undefined && given[language] !== label)
      throw badField(`labels.${language}`, "given-twice", { field });
    edits[language] = label;
  }

  const merged = Object.entries({ ...existing, ...edits });
  const { en, ...translations } = Object.fromEntries(
    merged.flatMap(([language, label]) => (label === null ? [] : [[language, label]])),
  );
  if (!en) throw badField(request.labels ? "labels.en" : "labelEn", "english-label-needed");
  const labels: Labels = { en, ...translations };
  const removedLabels = Object.keys(existing ?? {}).filter((language) => !(language in labels));
  const logged = {
    ...changesIn(labelFieldsOf(labels), existing ? labelFieldsOf(existing) : {}),
    ...(removedLabels.length > 0 && { removedLabels }),
  };
  return { labels, logged, otherFields };
}
