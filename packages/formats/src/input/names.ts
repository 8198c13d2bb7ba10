import type { LookupValue } from "@gripboard/contract";

/** Removes case, accents and punctuation, so that names can be compared. */
export const normaliseName = (name: string): string =>
  name
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[^\p{L}\d]/gu, "");

/** A file names a value of a list by its code or by its label in any language. */
export function valueNamed<Value extends LookupValue>(values: Value[], name: string): Value | undefined {
  const wanted = normaliseName(name);
  if (!wanted) return undefined;
  return values.find(({ code, labels }) =>
    [code, ...Object.values(labels).flatMap((label) => [label, `${code} ${label}`])].some(
      (each) => normaliseName(each) === wanted,
    ),
  );
}
