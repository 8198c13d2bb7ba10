import { ENTITIES, ERASED_TEXT, isEntityName } from "@gripboard/contract";
import type { Pattern } from "./pattern.ts";

type FieldRef = { entity: string; field: string };

/** Passes each text within a field's value through `edit`. Codes and the type of a shape are no texts. */
function editTexts({ entity, field }: FieldRef, value: unknown, edit: (text: string) => string): unknown {
  const codes = (isEntityName(entity) && ENTITIES[entity].fields[field]?.codes) || {};
  function walk(inner: unknown, path: string[]): unknown {
    if (typeof inner === "string") return path.join(".") in codes || path.at(-1) === "type" ? inner : edit(inner);
    if (Array.isArray(inner)) return inner.map((item) => walk(item, path));
    if (typeof inner !== "object" || inner === null) return inner;
    return Object.fromEntries(Object.entries(inner).map(([key, each]) => [key, walk(each, [...path, key])]));
  }
  return walk(value, []);
}

function textsIn(ref: FieldRef, value: unknown): string[] {
  const texts: string[] = [];
  editTexts(ref, value, (text) => {
    texts.push(text);
    return text;
  });
  return texts;
}

/** A caller's name and number are about one person, so they are found and erased together. */
const isAboutOnePerson = ({ field }: FieldRef) => field === "caller";

/** The lines of a field's value that hold a mention. */
export function linesWith(ref: FieldRef, value: unknown, { exact }: Pattern): string[] {
  const texts = textsIn(ref, value);
  const holds = (text: string) => text.search(exact) >= 0;
  if (!texts.some(holds)) return [];
  if (isAboutOnePerson(ref)) return [texts.filter(Boolean).join(", ")];
  return texts.filter(holds).flatMap((text) => {
    const lines = text.split("\n").filter(holds);
    return lines.length > 0 ? lines : text;
  });
}

/** A field's value with each mention erased, or else replaced. */
export function rewritten(ref: FieldRef, value: unknown, pattern: Pattern, replacement?: string): unknown {
  const goesWhole = !replacement && isAboutOnePerson(ref) && linesWith(ref, value, pattern).length > 0;
  return editTexts(ref, value, (text) =>
    goesWhole ? text && ERASED_TEXT : text.replace(pattern.exact, () => replacement ?? ERASED_TEXT),
  );
}
