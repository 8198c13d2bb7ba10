import type { ValueOf } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../server/lookups.ts";

export function describeParticular(
  field: ValueOf<"disaster-fields">,
  value: unknown,
  lookups: LookupIndex,
  t: TFunction,
  language: string,
): string {
  if (typeof value === "boolean") return t(value ? "common.yes" : "common.no");
  if (typeof value === "number") return `${value.toLocaleString(language)} ${field.unit ?? ""}`.trim();
  if (typeof value !== "string") return "";
  return field.form === "choice" ? lookups.label("disaster-fields", value) : value;
}
