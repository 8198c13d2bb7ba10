import type { MapName } from "../address-book.ts";
import { isMinorWord } from "../languages/lexicon.ts";
import { MAX_WORDS, only, type WordSet } from "../parse/query.ts";
import { wordsOf } from "../parse/words.ts";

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

export const entryOf = (name: MapName): Entry => ({
  name,
  wordings: [name.name, ...name.otherNames].map(wordingOf),
  typeWords: wordsOf(name.typeWords ?? ""),
});
