import { LRUCache } from "lru-cache";
import { compact } from "../parse/words.ts";
import { type Entry, entryOf, type Wording, wordingOf } from "./entries.ts";
import { type ListName, type NameIndex, nameAt } from "./name-index.ts";
import { keyAt, rowsWith } from "./row-lists.ts";

/** Far more than one search gathers, so that within it a name is always the same entry. */
const MAX_UNPACKED = 50_000;

const unpackedByIndex = new WeakMap<NameIndex, LRUCache<number, Entry>>();

function entryAt(index: NameIndex, row: number): Entry {
  const unpacked =
    unpackedByIndex.get(index) ?? new LRUCache<number, Entry>({ max: Math.min(MAX_UNPACKED, index.textStart.length) });
  unpackedByIndex.set(index, unpacked);
  const entry = unpacked.get(row) ?? entryOf(nameAt(index, row));
  unpacked.set(row, entry);
  return entry;
}

/** An index, without the rows that no longer hold. */
type Part = { index: NameIndex; outdatedRows?: Set<number> };

/** The map's names by their words. A map has far fewer words than addresses, so all are compared with what is typed. */
export class Gazetteer {
  readonly #parts: Part[];
  readonly #townWordings = new Map<string, Wording[]>();

  constructor(parts: Part[]) {
    this.#parts = parts;
  }

  /** The words whose letters pass a test. */
  *wordsLike(isLikely: (letters: number) => boolean): Iterable<string> {
    for (const { index } of this.#parts)
      for (let row = 0; row < index.letters.length; row++)
        if (isLikely(index.letters[row] ?? 0)) yield keyAt(index.byWord, row);
  }

  hasWord = (word: string): boolean => this.#parts.some(({ index }) => rowsWith(index.byWord, word));

  withWord = (word: string, limit: number): Entry[] => this.#entries("byWord", word, limit);

  withPostcode = (postcode: string): Entry[] => this.#entries("byPostcode", postcode);

  inTown = (city: string): Entry[] => this.#entries("byTown", city);

  /** A town's name as addresses give it, and then the other names that the map has for that town. */
  wordingsOfTown(city: string | null): Wording[] {
    if (!city) return [];
    const wordings = this.#townWordings.get(city) ?? [
      wordingOf(city),
      ...this.#entries("districtsByName", compact(city)).flatMap((district) => district.wordings),
    ];
    this.#townWordings.set(city, wordings);
    return wordings;
  }

  #entries(list: ListName, key: string, limit = Infinity): Entry[] {
    const entries: Entry[] = [];
    for (const { index, outdatedRows } of this.#parts) {
      for (const row of rowsWith(index[list], key) ?? []) {
        if (entries.length >= limit) return entries;
        if (!outdatedRows?.has(row)) entries.push(entryAt(index, row));
      }
    }
    return entries;
  }
}
