const ABBREVIATIONS: [ending: RegExp, full: string][] = [
  [/(?<=.{2})pln$|^pln$/, "plein"],
  [/(?<=.{2})ln$|^ln$/, "laan"],
  [/(?<=.{2})wg$/, "weg"],
  [/(?<=.{2})(gr|grt)$/, "gracht"],
  [/(?<=.{2})sngl$/, "singel"],
  [/^st$/, "sint"],
  [/^rd$/, "road"],
];

/** A typed word, and what it stands for if it ends in a customary abbreviation. */
export function spellingsOf(word: string): string[] {
  const [ending, full] = ABBREVIATIONS.find(([pattern]) => pattern.test(word)) ?? [];
  return ending && full ? [word, word.replace(ending, full)] : [word];
}

const TYPO_COST = 10;
const INSIDE_COST = 6;
const UNFINISHED_COST = 1;

const typosForgiven = (typed: string) => (/^\d/.test(typed) || typed.length < 4 ? 0 : typed.length < 8 ? 1 : 2);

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
export function misfit(typed: string, word: string): number | undefined {
  if (word.startsWith(typed)) return word === typed ? 0 : UNFINISHED_COST;
  if (typed.length >= 4 && word.includes(typed)) return INSIDE_COST;
  const limit = typosForgiven(typed);
  if (limit === 0 || word.length < typed.length - limit) return undefined;
  const typos = typosToPrefix(typed, word, limit);
  const unfinished = word.length > typed.length + typos;
  return typos > limit ? undefined : typos * TYPO_COST + (unfinished ? UNFINISHED_COST : 0);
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
