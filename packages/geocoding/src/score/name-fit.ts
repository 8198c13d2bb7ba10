import type { Wording } from "../gather/entries.ts";
import type { Term } from "../gather/terms.ts";
import { firstOf, lastOf, sizeOf, type WordSet } from "../parse/query.ts";
import { COST } from "./costs.ts";

/** The typed words that a name accounts for, and how badly. */
export type NameFit = { wording: Wording; words: WordSet; cost: number; hasTypo: boolean };

type Pair = { term: Term; part: WordSet; cost: number; rivals: number };

/** So few letters only say something as a whole word, or while they are all that has been typed. */
const MIN_TELLING_LENGTH = 3;

function pairsOf({ parts }: Wording, terms: Term[], free: WordSet): Pair[] {
  const pairs: Pair[] = [];
  for (const { text, words } of parts) {
    // Words that are apart in both the name and the query are compared one by one.
    const isBothJoined = (term: Term) => sizeOf(words) > 1 && sizeOf(term.words) === sizeOf(words);
    const fitting = terms.filter((term) => (term.words & ~free) === 0 && term.fits.has(text) && !isBothJoined(term));
    for (const term of fitting)
      pairs.push({ term, part: words, cost: term.fits.get(text) ?? 0, rivals: fitting.length });
  }
  return pairs;
}

/** The best and longest fits are taken first. Of two equal words, such as St twice, a name takes the one beside its other words. */
function choosePairs(pairs: Pair[]): Pair[] {
  const chosen: Pair[] = [];
  for (let left = pairs; left.length > 0; ) {
    const anchor = chosen[0];
    const rank = ({ term, cost, rivals }: Pair) =>
      cost -
      COST.unknownWord * sizeOf(term.words) +
      rivals / 100 -
      term.text.length / 2 +
      (anchor ? Math.abs(firstOf(term.words) - firstOf(anchor.term.words)) / 1000 : 0);
    const best = left.reduce((a, b) => (rank(b) < rank(a) ? b : a));
    chosen.push(best);
    left = left.filter(({ term, part }) => !(term.words & best.term.words) && !(part & best.part));
  }
  return chosen;
}

function costOfUntyped({ all, minor }: Wording, typed: WordSet): number {
  const untyped = all & ~typed;
  return sizeOf(untyped) * COST.slight + (untyped & ~minor ? COST.otherWord : 0);
}

/** A pair that lies apart from the name's best word is more likely a word about something else. */
function keepTogether(pairs: Pair[], passable: WordSet): Pair[] {
  const words = pairs.reduce((set, { term }) => set | term.words, passable);
  const anchor = firstOf(pairs[0]?.term.words ?? 0);
  return pairs.filter(({ term }) => {
    const from = Math.min(anchor, firstOf(term.words));
    const between = (2 << Math.max(anchor, lastOf(term.words))) - (1 << from);
    return sizeOf(between & ~words) <= 1;
  });
}

/** Fits a name to the free words of a query. Gives nothing unless a telling word of it was typed. */
export function fitWording(wording: Wording, terms: Term[], free: WordSet, passable = 0): NameFit | undefined {
  const pairs = keepTogether(choosePairs(pairsOf(wording, terms, free)), passable);
  let words = 0;
  let typed = 0;
  let cost = 0;
  for (const pair of pairs) {
    words |= pair.term.words;
    typed |= pair.part;
    cost += pair.cost;
  }
  const isTelling = ({ term, part, cost }: Pair) =>
    (part & ~wording.minor) !== 0 &&
    (term.text.length >= MIN_TELLING_LENGTH || (cost < COST.unfinished && typed === wording.all));
  const isAllThereIs = words === free || (typed === wording.all && cost === 0);
  if (pairs.length === 0 || !(isAllThereIs || pairs.some(isTelling))) return undefined;

  const gaps = lastOf(words) - firstOf(words) + 1 - sizeOf(words);
  const inTypedOrder = pairs.toSorted((a, b) => a.term.words - b.term.words);
  const isReordered = inTypedOrder.some(({ part }, index) => part < (inTypedOrder[index - 1]?.part ?? 0));
  cost += costOfUntyped(wording, typed) + gaps * COST.unfinished + (isReordered ? COST.slight : 0);
  return { wording, words, cost, hasTypo: pairs.some((pair) => pair.cost >= COST.typo) };
}

/** The wording that accounts for most at the least cost. The first is the usual one, and wins among equals. */
export function fitBestWording(wordings: Wording[], terms: Term[], free: WordSet, passable = 0): NameFit | undefined {
  const worth = ({ words, cost }: NameFit) => sizeOf(words & ~passable) * COST.unknownWord - cost;
  let best: NameFit | undefined;
  for (const [index, wording] of wordings.entries()) {
    const fit = fitWording(wording, terms, free, passable);
    if (fit && index > 0) fit.cost += COST.otherName;
    if (fit && (!best || worth(fit) > worth(best))) best = fit;
  }
  return best;
}
