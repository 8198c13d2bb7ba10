import { splitIntoWords, type Word } from "./words.ts";

/** Some words of a query, or of a name: a bit for each, with the first word lowest. */
export type WordSet = number;

/** Later words are left out, so that a set of words fits in an integer. */
export const MAX_WORDS = 24;

export const only = (index: number): WordSet => 1 << index;

export const has = (set: WordSet, index: number): boolean => index >= 0 && (set & only(index)) !== 0;

export const firstOf = (set: WordSet): number => 31 - Math.clz32(set & -set);

export const lastOf = (set: WordSet): number => 31 - Math.clz32(set);

export function sizeOf(set: WordSet): number {
  let size = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) size++;
  return size;
}

export type Query = { text: string; words: Word[]; all: WordSet };

export function parseQuery(text: string): Query {
  const words = splitIntoWords(text).slice(0, MAX_WORDS);
  return { text, words, all: only(words.length) - 1 };
}

export const wordAt = ({ words }: Query, index: number): string => words[index]?.text ?? "";

/** The runs of neighbouring words in a set, as lists of their positions. */
export function runsOf({ words }: Query, set: WordSet): number[][] {
  const runs: number[][] = [];
  for (const index of words.keys()) {
    if (!has(set, index)) continue;
    if (has(set, index - 1)) runs.at(-1)?.push(index);
    else runs.push([index]);
  }
  return runs;
}

/** Some words as they were typed, with a comma between words that weren't neighbours. */
export const asTyped = (query: Query, set: WordSet): string =>
  runsOf(query, set)
    .map((run) => query.text.slice(query.words[run[0] ?? 0]?.start, query.words[run.at(-1) ?? 0]?.end))
    .join(", ");
