import { isDeepStrictEqual } from "node:util";

/** Those edits that differ from what a thing already has. */
export function changesIn<Edits extends object>(edits: Edits, thing: object): Partial<Edits> {
  const changes = { ...edits };
  for (const [field, value] of Object.entries(edits)) {
    const same = value === undefined || isDeepStrictEqual(value, Reflect.get(thing, field));
    if (same) Reflect.deleteProperty(changes, field);
  }
  return changes;
}
