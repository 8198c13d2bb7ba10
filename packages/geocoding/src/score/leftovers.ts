/* The typed words that a result doesn't account for. They lower its score, and are passed on to the crew. */
import {
  CROSSING_WORDS,
  EXIT_WORDS,
  FILLERS,
  NUMBER_SUFFIXES,
  ordinalIn,
  SILENT_WORDS,
  UNIT_WORDS,
} from "../languages/lexicon.ts";
import { has, only, type Query, runsOf, type WordSet, wordAt } from "../parse/query.ts";
import { COST } from "./costs.ts";

export type Leftovers = { cost: number; noted: WordSet; hasUnknown: boolean; hasSuffix: boolean };

const isFigure = (word: string) => /^(\d+\D{0,3}|\D\d*)$/.test(word);

export const isUnitWord = (query: Query, index: number): boolean => UNIT_WORDS.has(wordAt(query, index));

const isSilent = (word: string) => SILENT_WORDS.has(word) || CROSSING_WORDS.has(word) || EXIT_WORDS.has(word);

/** The words that may stand between the parts of an address without meaning anything. */
export const passableWords = ({ words }: Query): WordSet =>
  words.reduce((set, { text }, index) => (SILENT_WORDS.has(text) ? set | only(index) : set), 0);

/** Four to six digits, perhaps with two letters after them, or a British or Canadian pair. */
function isLikePostcode(query: Query, index: number): boolean {
  const word = wordAt(query, index);
  const isPair = (first: number) =>
    /^(\d{4} [a-z]{2}|[a-z]{1,2}\d[a-z\d]? \d[a-z][a-z\d])$/.test(
      `${wordAt(query, first)} ${wordAt(query, first + 1)}`,
    );
  return /^\d{4,6}([a-z]{2})?$/.test(word) || isPair(index) || isPair(index - 1);
}

/** What looks like a postcode among some words, without its spaces. */
export function postcodesAmong(query: Query, words: WordSet): string[] {
  const likely = query.words.reduce(
    (set, _, index) => (roleOf(query, index, false) === "postcode" ? set | only(index) : set),
    0,
  );
  return runsOf(query, words & likely).map((run) => run.map((index) => wordAt(query, index).toUpperCase()).join(""));
}

type Role = "silent" | "remark" | "postcode" | "suffix" | "unknown";

function roleOf(query: Query, index: number, followsHouse: boolean): Role {
  const word = wordAt(query, index);
  const isBesideUnit = isUnitWord(query, index - 1) || isUnitWord(query, index + 1);
  if (UNIT_WORDS.has(word) || FILLERS.has(word) || (isBesideUnit && (isFigure(word) || isOrdinal(word))))
    return "remark";
  if (isLikePostcode(query, index)) return "postcode";
  if (followsHouse && (/^(\d+\D{0,3}|[a-z]\d*)$/.test(word) || NUMBER_SUFFIXES.has(word))) return "suffix";
  return isSilent(word) ? "silent" : "unknown";
}

const isOrdinal = (word: string) => ordinalIn(word) !== undefined;

/**
 * `house` holds the words of the house number. `claimed` holds the words of the name that was typed most fully: passing
 * over one of those is never cheap, or Achter Kerkstraat would be taken for a remark about Kerkstraat.
 */
export function judgeLeftovers(query: Query, left: WordSet, house: WordSet, claimed: WordSet): Leftovers {
  const leftovers = { cost: 0, noted: 0, hasUnknown: false, hasSuffix: false };
  for (const run of runsOf(query, left)) {
    let previous: Role | undefined;
    // A stray figure doesn't make the words after it cheaper, or a street would beat the house in it.
    const unknownKinds = new Set<boolean>();
    const noted: number[] = [];
    for (const index of run) {
      const role = roleOf(query, index, has(house, index - 1) || previous === "suffix");
      const isNumber = /^\d/.test(wordAt(query, index));
      const unknownCost = unknownKinds.has(isNumber) ? COST.furtherUnknownWord : COST.unknownWord;
      const usualCost =
        role === "unknown" ? unknownCost : role === "silent" || role === "remark" ? COST.slight : COST.unknownFigure;
      leftovers.cost += Math.max(usualCost, has(claimed, index) ? COST.otherWord : 0);
      if (role === "unknown") unknownKinds.add(isNumber);
      leftovers.hasSuffix ||= role === "suffix";
      if (role !== "silent" && role !== "postcode") noted.push(index);
      previous = role;
    }
    leftovers.hasUnknown ||= unknownKinds.size > 0;
    // A short word before or between the noted ones belongs with them, as in "De Boekerij" and "in front of".
    const [first] = noted;
    const start = first !== undefined && run[0] === first - 1 && isSilent(wordAt(query, first - 1)) ? first - 1 : first;
    for (const index of run)
      if (index >= (start ?? Infinity) && index <= (noted.at(-1) ?? 0)) leftovers.noted |= only(index);
  }
  return leftovers;
}
