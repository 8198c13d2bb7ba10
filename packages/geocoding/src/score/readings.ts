/* A reading takes one entry for what the query is about, and accounts for the other words as its town or surroundings. */
import type { FoundAddress } from "@gripboard/contract";
import { gapM } from "../boxes.ts";
import type { Entry } from "../gather/entries.ts";
import { gather, postcodesIn, type TypedPostcode } from "../gather/gather.ts";
import type { Gazetteer } from "../gather/gazetteer.ts";
import { type Term, termsOf } from "../gather/terms.ts";
import { has, type Query, sizeOf, type WordSet } from "../parse/query.ts";
import { COST, KIND_COST } from "./costs.ts";
import { passableWords } from "./leftovers.ts";
import { fitBestWording, type NameFit } from "./name-fit.ts";

export type Reading = {
  entry: Entry;
  /** Absent if the entry was found by its postcode or type alone. */
  name?: NameFit;
  postcode?: TypedPostcode;
  /** The words that are still to be accounted for, and the cost of the others. */
  left: WordSet;
  cost: number;
  /** Words that are accounted for, and that the crew should hear all the same. */
  noted: WordSet;
  doubt?: FoundAddress["doubt"];
};

/** What is known of a query before any house is looked up. `claimed` is the name that was typed most fully. */
export type Search = { query: Query; terms: Term[]; passable: WordSet; readings: Reading[]; claimed: WordSet };

type Named = { entry: Entry; name: NameFit };

/** How near a thing must be for its name to say where the subject is. */
const SURROUNDINGS_M = { district: 3000, street: 100, place: 150 };
const SAME_POSTCODE_M = 1500;
const MAX_SURROUNDINGS = 60;

const isTown = ({ name }: Entry) => name.kind === "district" && name.name === name.city;

function take(reading: Reading, words: WordSet, cost: number): void {
  reading.left &= ~words;
  reading.cost += cost;
}

function takeType(reading: Reading, terms: Term[]): boolean {
  const before = reading.left;
  for (const { words, fits } of reading.entry.typeWords.length > 0 ? terms : []) {
    const cost = Math.min(...reading.entry.typeWords.map((word) => fits.get(word) ?? Infinity));
    if ((words & ~reading.left) === 0 && cost <= COST.typo + COST.unfinished) take(reading, words, cost + COST.byType);
  }
  return reading.left !== before;
}

function takePostcode(reading: Reading, postcodes: TypedPostcode[], query: Query): void {
  const { name } = reading.entry;
  const typed = postcodes.filter(({ words }) => (words & ~reading.left) === 0);
  reading.postcode = typed.findLast(({ postcode }) => name.postcodes.includes(postcode));
  if (reading.postcode) take(reading, reading.postcode.words, 0);
  else {
    // The only number of a query is a house number, even if it is a postcode elsewhere.
    const hasNumber = (set: WordSet) => query.words.some(({ text }, index) => has(set, index) && /^\d/.test(text));
    const other = typed.findLast(({ words, postcode }) => /\D/.test(postcode) || hasNumber(reading.left & ~words));
    if (!other) return;
    const isNear = other.entries.some((entry) => gapM(entry.name.box, name.box) <= SAME_POSTCODE_M);
    take(reading, other.words, isNear ? COST.unknownFigure : COST.otherPostcode);
    if (!isNear) Object.assign(reading, { noted: reading.noted | other.words, doubt: "other-town" });
  }
}

function takeSurroundings(reading: Reading, surroundings: Named[]): void {
  const subject = reading.entry.name;
  for (const { entry, name } of surroundings) {
    const { kind, box } = entry.name;
    // Two streets make a crossing.
    if ((name.words & ~reading.left) !== 0 || (kind === "street" && subject.kind !== "place")) continue;
    const metres = gapM(box, subject.box);
    if (metres > SURROUNDINGS_M[kind]) continue;
    const isOtherTown = isTown(entry) && subject.city !== null;
    take(reading, name.words, name.cost + (isOtherTown ? COST.neighbouringTown : COST.otherName + metres / 1000));
    if (isOtherTown || kind === "place") reading.noted |= name.words;
    if (isOtherTown) reading.doubt = "other-town";
  }
}

export function readQuery(gazetteer: Gazetteer, query: Query): Search {
  const allTerms = termsOf(gazetteer, query);
  const postcodes = postcodesIn(gazetteer, allTerms);
  const terms = allTerms.filter(({ fits }) => fits.size > 0);
  const passable = passableWords(query);
  const fitted = [...gather(gazetteer, terms, postcodes)].map((entry) => ({
    entry,
    name: fitBestWording(entry.wordings, terms, query.all, passable),
  }));
  const wellNamed = fitted
    .flatMap(({ entry, name }): Named[] => (name && name.cost < COST.otherWord ? [{ entry, name }] : []))
    .sort((a, b) => sizeOf(b.name.words) - sizeOf(a.name.words) || a.name.cost - b.name.cost);

  function readingsOf({ entry, name }: (typeof fitted)[number]): Reading[] {
    const left = query.all & ~(name?.words ?? 0);
    const cost = KIND_COST[entry.name.kind] + (name?.cost ?? 0);
    const reading: Reading = { entry, name, left, cost, noted: 0, doubt: name?.hasTypo ? "spelling" : undefined };
    const isOfType = takeType(reading, terms);
    takePostcode(reading, postcodes, query);
    if (!name && !isOfType && !reading.postcode) return [];
    if (!name) reading.cost += isOfType ? COST.otherWord : COST.byPostcode;
    const town =
      reading.left && fitBestWording(gazetteer.wordingsOfTown(entry.name.city), terms, reading.left, passable);
    if (town) take(reading, town.words, town.cost);
    if (reading.left) takeSurroundings(reading, wellNamed.slice(0, MAX_SURROUNDINGS));
    return [reading];
  }

  const claimed = wellNamed.find(({ entry, name }) => entry.name.kind === "street" && name.cost === 0)?.name.words ?? 0;
  return { query, terms, passable, claimed, readings: fitted.flatMap(readingsOf) };
}
