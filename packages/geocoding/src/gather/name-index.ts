import type { MapName } from "../address-book.ts";
import { compact } from "../parse/words.ts";
import { entryOf, wordingOf } from "./entries.ts";
import { keyAt, packRowLists, type RowLists, startsOf } from "./row-lists.ts";
import { lettersOf } from "./spelling.ts";

export type ListName = "byWord" | "byPostcode" | "byTown" | "districtsByName";

/** The names of a map in a few arrays, so that a country's are loaded at once and cost the garbage collector nothing. */
export type NameIndex = Record<ListName, RowLists> & {
  /** Each name as JSON in UTF-8. */
  texts: Uint8Array;
  textStart: Int32Array;
  /** The letters of each key of `byWord`. */
  letters: Int32Array;
};

export function indexNames(names: MapName[]): NameIndex {
  const newLists = () => new Map<string, number[]>();
  const [byWord, byPostcode, byTown, districtsByName] = [newLists(), newLists(), newLists(), newLists()];
  function listFor(lists: Map<string, number[]>, key: string): number[] {
    const list = lists.get(key) ?? [];
    if (list.length === 0) lists.set(key, list);
    return list;
  }

  for (const [row, name] of names.entries()) {
    const { wordings, typeWords } = entryOf(name);
    const words = wordings.flatMap(({ parts }) => parts.map(({ text }) => text));
    for (const word of new Set([...words, ...typeWords])) listFor(byWord, word).push(row);
    for (const postcode of name.postcodes) listFor(byPostcode, postcode).push(row);
    if (name.kind === "district" && name.city === name.name)
      for (const { written } of wordings) listFor(districtsByName, compact(written)).push(row);
    if (name.city) listFor(byTown, name.city).push(row);
  }
  for (const town of byTown.keys()) for (const { text } of wordingOf(town).parts) listFor(byWord, text);

  const encoder = new TextEncoder();
  const parts = names.map((name) => encoder.encode(JSON.stringify(name)));
  const textStart = startsOf(parts);
  const texts = new Uint8Array(textStart.at(-1) ?? 0);
  for (const [row, part] of parts.entries()) texts.set(part, textStart[row]);
  const words = packRowLists(byWord);
  return {
    texts,
    textStart,
    letters: Int32Array.from({ length: byWord.size }, (_, index) => lettersOf(keyAt(words, index))),
    byWord: words,
    byPostcode: packRowLists(byPostcode),
    byTown: packRowLists(byTown),
    districtsByName: packRowLists(districtsByName),
  };
}

const decoder = new TextDecoder();

export const nameAt = ({ texts, textStart }: NameIndex, row: number): MapName =>
  JSON.parse(decoder.decode(texts.slice(textStart[row], textStart[row + 1])));
