import { cleanText } from "../../input/clean-text.ts";
import type { Tags } from "../element.ts";

export const nameOf = (tags: Tags) => cleanText(tags.get("name"));

const OTHER_NAME_KEY = /^(alt|old|short|official|loc|int)_name(:[a-z]{2,3})?$|^name:([a-z]{2,3}(-\w+)?|left|right)$/;

/** A capital has a name in hundreds of languages. Those in the tags that come first are kept. */
const MAX_OTHER_NAMES = 200;

/** Gives nothing rather than an empty list, since few things have another name. */
export function otherNamesOf(tags: Tags): { otherNames?: string[] } {
  const names = new Set<string>();
  for (const [key, value] of tags) {
    if (!key.includes("name") || !OTHER_NAME_KEY.test(key)) continue;
    for (const name of value.split(";", MAX_OTHER_NAMES)) names.add(cleanText(name) ?? "");
  }
  const otherNames = [...names].filter((name) => name !== "" && name !== nameOf(tags)).slice(0, MAX_OTHER_NAMES);
  return otherNames.length > 0 ? { otherNames } : {};
}

const MAX_ROAD_NUMBERS = 8;

/** "A 13" and "a-13" are both A13. */
export const roadNumberOf = (written: string): string =>
  written
    .slice(0, 20)
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

export const roadNumbersOf = (tags: Tags): string[] => [
  ...new Set(
    ["ref", "int_ref"]
      .flatMap((key) => tags.get(key)?.split(";", MAX_ROAD_NUMBERS) ?? [])
      .flatMap((ref) => roadNumberOf(ref) || []),
  ),
];
