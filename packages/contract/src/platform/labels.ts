import { z } from "zod";
import { errorText } from "./messages/field-errors.ts";
import { name } from "./values.ts";

const MAX_LANGUAGES = 50;

/** A BCP 47 tag. */
export const languageTag = z
  .string()
  .max(35)
  .regex(/^[a-z]{2,3}(-[A-Za-z0-9]{2,8})*$/, errorText("expected-language"));

export const byLanguage = <Value extends z.ZodType>(value: Value) =>
  z
    .record(languageTag, value)
    .refine((all) => Object.keys(all).length <= MAX_LANGUAGES, errorText("too-many", { limit: MAX_LANGUAGES }));

const labels = z.object({ en: z.string() }).catchall(z.string()).describe("By language tag. English is always there");
export type Labels = z.infer<typeof labels>;

/** The fields of anything that has a label in each language. */
export const labelled = {
  labels,
  labelEn: z.string().describe("The same as `labels.en`"),
  labelNl: z.string().describe("The same as `labels.nl`, or else the English label"),
};

export const labelEdits = z
  .object({
    labels: byLanguage(name.nullable()).describe("Null removes a label, and languages that are left out stay"),
    labelEn: name.describe("Another way to give `labels.en`"),
    labelNl: name.describe("Another way to give `labels.nl`"),
  })
  .partial();
export type LabelEdits = z.infer<typeof labelEdits>;

/** The label for a reader: in their language, in that language without its country, or else in English. */
export const labelIn = (all: Labels, language: string): string =>
  all[language] ?? all[language.split("-")[0] ?? ""] ?? all.en;

export const labelFieldsOf = (all: Labels) => ({ labels: all, labelEn: all.en, labelNl: labelIn(all, "nl") });
