import type { ValueOf } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { Vocabulary } from "../../server/lookups.ts";

export function describeParticular(
  field: ValueOf<"disaster-fields">,
  value: unknown,
  words: Vocabulary,
  t: TFunction,
  language: string,
): string {
  if (typeof value === "boolean") return t(value ? "common.yes" : "common.no");
  if (typeof value === "number") return `${value.toLocaleString(language)} ${field.unit ?? ""}`.trim();
  if (typeof value !== "string") return "";
  return field.form === "choice" ? words.label("disaster-fields", value) : value;
}
