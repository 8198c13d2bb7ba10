import { isDeepStrictEqual } from "node:util";

/** Returns the edits that differ from the existing values. */
export function changesIn<Edits extends object>(edits: Edits, existing: object): Partial<Edits> {
  const changes = { ...edits };
  for (const [field, value] of Object.entries(edits)) {
    const same = value === undefined || isDeepStrictEqual(value, Reflect.get(existing, field));
    if (same) Reflect.deleteProperty(changes, field);
  }
  return changes;
}

export const hasValue = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : value !== null && value !== undefined && value !== "";
