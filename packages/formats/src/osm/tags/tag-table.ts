import type { Tags } from "../element.ts";

/**
 * Makes a lookup by tags. Each row has a result, a key, and values separated by spaces. The first row that matches
 * wins.
 */
export function tagTable<Result>(rows: [result: Result, key: string, values: string][]) {
  const rules = rows.map(([result, key, values]) => ({ result, key, values: new Set(values.split(" ")) }));
  return (tags: Tags): Result | null =>
    rules.find(({ key, values }) => values.has(tags.get(key) ?? ""))?.result ?? null;
}

export const isSet = (tags: Tags, key: string) => (tags.get(key) || "no") !== "no";
