import { ordinalsOf, synonymsOf } from "../languages/lexicon.ts";
import { only, type Query, type WordSet } from "../parse/query.ts";
import { COST } from "../score/costs.ts";
import type { Gazetteer } from "./gazetteer.ts";
import { mayFit, misfit } from "./spelling.ts";

/** One typed word, or a few written together, with the cost of taking it for each of the map's words that it fits. */
export type Term = { words: WordSet; text: string; fits: Map<string, number> };

/** "Jaffa laan" and "Van der Waals straat" are names with a space too many. */
const MAX_JOINED_WORDS = 3;

function exactFits(gazetteer: Gazetteer, text: string, cost: number): Map<string, number> {
  return new Map(
    synonymsOf(text)
      .filter((word) => gazetteer.hasWord(word))
      .map((word) => [word, cost]),
  );
}

function fitsOf(gazetteer: Gazetteer, text: string): Map<string, number> {
  const fits = exactFits(gazetteer, text, 0);
  if (/^\d+$/.test(text)) {
    for (const word of ordinalsOf(Number(text))) if (gazetteer.hasWord(word)) fits.set(word, COST.otherWord);
    return fits;
  }
  const unfinishedCost = fits.size > 0 ? COST.otherWord : COST.unfinished;
  // An abbreviation with a typo is only near to the name once it is written out.
  const longest = synonymsOf(text).filter((word) => text.length > 5 && word.length > text.length + 1);
  for (const typed of [text, ...(fits.size > 0 ? [] : longest)]) {
    for (const word of gazetteer.wordsLike(mayFit(typed))) {
      const cost = misfit(typed, word, unfinishedCost);
      if (cost !== undefined) fits.set(word, Math.min(cost, fits.get(word) ?? cost));
    }
  }
  return fits;
}

export function termsOf(gazetteer: Gazetteer, { words }: Query): Term[] {
  const terms: Term[] = [];
  for (const [first, word] of words.entries()) {
    let { text } = word;
    let set = only(first);
    terms.push({ words: set, text, fits: fitsOf(gazetteer, text) });
    for (const next of words.slice(first + 1, first + MAX_JOINED_WORDS)) {
      // Two numbers are never one.
      if (/\d$/.test(text) && /^\d+$/.test(next.text)) break;
      text += next.text;
      set |= set << 1;
      terms.push({ words: set, text, fits: exactFits(gazetteer, text, COST.otherSpacing) });
    }
  }
  return terms;
}
