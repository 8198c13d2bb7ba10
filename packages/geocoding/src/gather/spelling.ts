import { COST } from "../score/costs.ts";

const typosForgiven = (typed: string) => (/\d/.test(typed) || typed.length < 4 ? 0 : typed.length < 8 ? 1 : 2);

/** A bit for each letter that a word has. Letters may share one. */
export function lettersOf(word: string): number {
  let letters = 0;
  for (let index = 0; index < word.length; index++) letters |= 1 << (word.charCodeAt(index) % 32);
  return letters;
}

/** Gives a quick test that rules out most words: each typed letter that a word lacks takes a typo. */
export function mayFit(typed: string): (letters: number) => boolean {
  const wanted = lettersOf(typed);
  const limit = typosForgiven(typed);
  return (letters) => {
    let lacking = wanted & ~letters;
    for (let forgiven = 0; forgiven < limit; forgiven++) lacking &= lacking - 1;
    return lacking === 0;
  };
}

/** How badly a typed word fits a word of the map: 0 when equal, and undefined when it doesn't fit at all. */
export function misfit(typed: string, word: string, unfinishedCost: number): number | undefined {
  if (word.startsWith(typed)) return word === typed ? 0 : unfinishedCost;
  if (typed.length >= 4 && word.includes(typed)) return COST.insideWord;
  const limit = typosForgiven(typed);
  if (limit === 0 || word.length < typed.length - limit) return undefined;
  const typos = typosToPrefix(typed, word, limit);
  const isUnfinished = word.length > typed.length + typos;
  return typos > limit ? undefined : typos * COST.typo + (isUnfinished ? COST.unfinished : 0);
}

/** Used again for each word, and longer than any. */
const ROWS = [new Int32Array(256), new Int32Array(256), new Int32Array(256)] as const;

/**
 * The fewest wrong, missing, extra or swapped letters that turn `typed` into a beginning of `word`.
 * It runs for every word of the map at each keystroke, so it stops as soon as the limit is out of reach.
 */
function typosToPrefix(typed: string, word: string, limit: number): number {
  let [twoAbove, above, row] = ROWS;
  const width = Math.min(word.length, typed.length + limit, above.length - 1) + 1;
  for (let column = 0; column < width; column++) above[column] = column;
  let best = 0;
  for (let line = 1; line <= typed.length && best <= limit; line++) {
    row[0] = best = line;
    for (let column = 1; column < width; column++) {
      const replaced = (above[column - 1] ?? 0) + (typed[line - 1] === word[column - 1] ? 0 : 1);
      let cost = Math.min(replaced, (above[column] ?? 0) + 1, (row[column - 1] ?? 0) + 1);
      const swapped =
        line > 1 && column > 1 && typed[line - 1] === word[column - 2] && typed[line - 2] === word[column - 1];
      if (swapped) cost = Math.min(cost, (twoAbove[column - 2] ?? 0) + 1);
      row[column] = cost;
      best = Math.min(best, cost);
    }
    const spare = twoAbove;
    twoAbove = above;
    above = row;
    row = spare;
  }
  return best;
}
