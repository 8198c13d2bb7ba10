/* All languages together. A desk hears several, and a map holds several, so the search never picks one. */
import { de } from "./de.ts";
import { en } from "./en.ts";
import { es } from "./es.ts";
import { fr } from "./fr.ts";
import type { Language } from "./language.ts";
import { nl } from "./nl.ts";
import { otherScripts } from "./other-scripts.ts";

const LANGUAGES: Partial<Language>[] = [en, nl, de, fr, es, otherScripts];

const split = (words: string) => words.split(/\s+/).filter(Boolean);

const groupsOf = (...parts: (keyof Language)[]): string[][] =>
  LANGUAGES.flatMap((language) => parts.flatMap((part) => language[part] ?? [])).map(split);

const setOf = (...parts: (keyof Language)[]): ReadonlySet<string> => new Set(groupsOf(...parts).flat());

export const SILENT_WORDS = setOf("silentWords", "titles");
export const FILLERS = setOf("fillers");
export const UNIT_WORDS = setOf("unitWords");
export const NUMBER_SUFFIXES = setOf("numberSuffixes");
export const CROSSING_WORDS = setOf("crossingWords");
export const EXIT_WORDS = setOf("exitWords");
export const SIDES = { Li: setOf("left"), Re: setOf("right") };

const TELLING_WORDS = new Set(groupsOf("abbreviations").flatMap((group) => group.filter((word) => word.length > 3)));
const SMALL_WORDS = setOf("streetTypes", "titles");
const MAX_ARTICLE_LENGTH = 3;

/** Whether a word of a name is one that callers leave out: a kind of street, a title or an article. */
export const isMinorWord = (word: string): boolean =>
  !TELLING_WORDS.has(word) && (SMALL_WORDS.has(word) || (word.length <= MAX_ARTICLE_LENGTH && SILENT_WORDS.has(word)));

const SAME_WORDS = groupsOf("streetTypes", "titles", "abbreviations");
const SAME_ENDINGS = groupsOf("streetEndings");
const RESPELLINGS = groupsOf("respellings");
const ORDINAL_ENDINGS = setOf("ordinalEndings");
const MIN_STEM_LENGTH = 2;

/** The ways to write an ordinal: 5th, 5e, fifth and so on. */
export const ordinalsOf = (number: number): string[] => [
  ...[...ORDINAL_ENDINGS].map((ending) => `${number}${ending}`),
  ...LANGUAGES.flatMap(({ ordinals }) => ordinals?.[number - 1] ?? []),
];

export function ordinalIn(word: string): number | undefined {
  const [, digits, ending = ""] = /^(\d{1,3})(\D+)$/.exec(word) ?? [];
  if (ORDINAL_ENDINGS.has(ending)) return Number(digits);
  return LANGUAGES.map(({ ordinals = [] }) => ordinals.indexOf(word) + 1).find(Boolean);
}

function withOtherEndings(word: string): string[] {
  return SAME_ENDINGS.flatMap((group) => {
    const ending = group.find((each) => word.endsWith(each) && word.length >= each.length + MIN_STEM_LENGTH);
    return ending ? group.map((other) => word.slice(0, -ending.length) + other) : [];
  });
}

/** A word, and the others that mean just the same. */
export function synonymsOf(word: string): string[] {
  const ordinal = ordinalIn(word);
  const respelt = new Set([word]);
  for (const [typed = "", meant = ""] of RESPELLINGS)
    for (const spelling of [...respelt]) respelt.add(spelling.replaceAll(typed, meant));
  return [
    ...new Set([
      ...[...respelt].flatMap((spelling) => [spelling, ...withOtherEndings(spelling)]),
      ...SAME_WORDS.filter((group) => group.includes(word)).flat(),
      ...(ordinal ? [String(ordinal), ...ordinalsOf(ordinal)] : []),
    ]),
  ];
}
