import type { MapName } from "../address-book.ts";
import { isMinorWord } from "../languages/lexicon.ts";
import { MAX_WORDS, only, type WordSet } from "../parse/query.ts";
import { compact, wordsOf } from "../parse/words.ts";
import { lettersOf } from "./spelling.ts";

/** One way to write a name. Its parts are its words, and those of them that people also write as one. */
export type Wording = { written: string; parts: { text: string; words: WordSet }[]; all: WordSet; minor: WordSet };

/** `wordings` starts with the usual name. */
export type Entry = { name: MapName; wordings: Wording[]; typeWords: string[] };

export function wordingOf(written: string): Wording {
  const words = wordsOf(written).slice(0, MAX_WORDS);
  const all = only(words.length) - 1;
  const parts = words.map((text, index) => ({ text, words: only(index) }));
  const minor = parts.reduce((set, part) => (isMinorWord(part.text) ? set | part.words : set), 0);
  if (words.length > 1) parts.push({ text: words.join(""), words: all });
  if (words.length > 2) parts.push({ text: words.slice(-2).join(""), words: all & ~(all >> 2) });
  return { written, parts, all, minor };
}

function addTo<Value>(index: Map<string, Value[]>, key: string, value: Value): void {
  const values = index.get(key);
  if (values) values.push(value);
  else index.set(key, [value]);
}

/** The map's names by their words. A map has far fewer words than addresses, so all are compared with what is typed. */
export class Gazetteer {
  readonly vocabulary: { word: string; letters: number }[] = [];
  readonly #entriesByWord = new Map<string, Entry[]>();
  readonly #entriesByPostcode = new Map<string, Entry[]>();
  readonly #entriesByTown = new Map<string, Entry[]>();
  readonly #districtsByName = new Map<string, Entry[]>();
  readonly #townWordings = new Map<string, Wording>();

  add(name: MapName): void {
    const wordings = [name.name, ...name.otherNames].map(wordingOf);
    const entry = { name, wordings, typeWords: wordsOf(name.typeWords ?? "") };
    const words = wordings.flatMap(({ parts }) => parts.map(({ text }) => text));
    for (const word of new Set([...words, ...entry.typeWords])) this.#entriesWith(word).push(entry);
    for (const postcode of name.postcodes) addTo(this.#entriesByPostcode, postcode, entry);
    if (name.kind === "district" && name.city === name.name)
      for (const { written } of wordings) addTo(this.#districtsByName, compact(written), entry);
    if (!name.city) return;
    addTo(this.#entriesByTown, name.city, entry);
    if (this.#townWordings.has(name.city)) return;
    const town = wordingOf(name.city);
    this.#townWordings.set(name.city, town);
    for (const { text } of town.parts) this.#entriesWith(text);
  }

  #entriesWith(word: string): Entry[] {
    const known = this.#entriesByWord.get(word);
    if (known) return known;
    const entries: Entry[] = [];
    this.#entriesByWord.set(word, entries);
    this.vocabulary.push({ word, letters: lettersOf(word) });
    return entries;
  }

  /** Gives nothing if the map doesn't have the word, and an empty list if only the names of towns have it. */
  withWord = (word: string): Entry[] | undefined => this.#entriesByWord.get(word);

  withPostcode = (postcode: string): Entry[] => this.#entriesByPostcode.get(postcode) ?? [];

  inTown = (city: string): Entry[] => this.#entriesByTown.get(city) ?? [];

  /** A town's name as addresses give it, and then the other names that the map has for that town. */
  wordingsOfTown(city: string | null): Wording[] {
    const own = this.#townWordings.get(city ?? "");
    const districts = (own && this.#districtsByName.get(compact(own.written))) ?? [];
    return own ? [own, ...districts.flatMap(({ wordings }) => wordings)] : [];
  }
}
