import type { AddressBook, House, WantedHouse } from "../address-book.ts";
import { NUMBER_SUFFIXES } from "../languages/lexicon.ts";
import { houseNumberOf, partsOf } from "../parse/house-numbers.ts";
import { asTyped, firstOf, has, lastOf, only, type WordSet, wordAt } from "../parse/query.ts";
import { kilometresIn } from "../roads/find-on-roads.ts";
import { COST, MAX_EXTRA_COST } from "./costs.ts";
import { guessLocation } from "./guess.ts";
import { cheapest, type Hit, hitOf, type Spot } from "./hits.ts";
import { isUnitWord, postcodesAmong } from "./leftovers.ts";
import type { Reading, Search } from "./readings.ts";

/** A street with one of the typed numbers. `words` are that number and what may be its suffix, in order. */
type Numbered = WantedHouse & { reading: Reading; words: number[]; apartCost: number; cost: number };

const STREETS_TRIED = 25;
const STREETS_GUESSED_IN = 5;
const MAX_SUFFIX_WORDS = 2;

const maySuffix = (word: string) => /^(\d{1,4}\D?|\D\d{0,3})$/.test(word) || NUMBER_SUFFIXES.has(word);

const setOf = (words: number[]): WordSet => words.reduce((set, index) => set | only(index), 0);

function numbersOf(search: Search, reading: Reading, kilometres: WordSet): Numbered[] {
  const { query, passable } = search;
  const { entry, name, postcode, left } = reading;
  const anchor = name?.words ?? postcode?.words ?? 0;
  return query.words.flatMap(({ text }, index) => {
    const number = has(left & ~kilometres, index) && !isUnitWord(query, index - 1) ? houseNumberOf(text) : null;
    if (number === null) return [];
    const words = [index];
    for (
      let next = index + 1;
      words.length <= MAX_SUFFIX_WORDS && has(left, next) && maySuffix(wordAt(query, next));
      next++
    )
      words.push(next);
    const beside = anchor | setOf(words);
    const between = only(lastOf(beside) + 1) - only(firstOf(beside));
    const apartCost = between & left & ~beside & ~passable ? COST.numberApart : 0;
    const suffix = words
      .flatMap((word) => partsOf(wordAt(query, word)))
      .slice(1)
      .join("");
    const spot = { kind: "address", name: "", location: entry.name.location, words: only(index) } as const;
    const { cost } = hitOf(search, reading, { ...spot, cost: apartCost });
    return [{ street: entry.name, number, suffix, reading, words, apartCost, cost }];
  });
}

const startsWith = (parts: string[], start: string[]) => start.every((part, index) => parts[index] === part);

/** How many of the typed words a house's number accounts for, and at what cost. */
function fitOf({ query }: Search, { words, number }: Numbered, house: House): Pick<Spot, "words" | "cost" | "isExact"> {
  const own = partsOf(house.houseNumber).slice(1);
  const [first = 0] = words;
  const typedIn = (count: number) =>
    words
      .slice(0, count)
      .flatMap((word) => partsOf(wordAt(query, word)))
      .slice(1);
  if (house.number !== number) return { words: only(first), cost: COST.otherHouse + COST.slight };
  for (let count = words.length; count > 0; count--) {
    const typed = typedIn(count);
    const isWhole = typed.length === own.length;
    if (startsWith(own, typed))
      return { words: setOf(words.slice(0, count)), cost: isWhole ? 0 : COST.slight, isExact: isWhole };
  }
  return { words: only(first), cost: COST.otherHouse };
}

function houseHit(search: Search, numbered: Numbered, house: House): Hit {
  const { reading, apartCost } = numbered;
  const { cost = 0, ...fit } = fitOf(search, numbered, house);
  const hasOtherPostcode = reading.postcode && house.postcode && house.postcode !== reading.postcode.postcode;
  const postcodeCost = hasOtherPostcode ? (reading.name ? COST.unknownFigure : COST.otherHouse) : 0;
  const typed = postcodesAmong(search.query, search.query.all & ~(fit.words ?? 0) & ~(reading.name?.words ?? 0));
  const fitsOwn = (postcode: string) =>
    !house.postcode || postcode.includes(house.postcode) || house.postcode.startsWith(postcode);
  const postcodeDoubt = !reading.doubt && typed.length > 0 && !typed.some(fitsOwn) ? "other-postcode" : undefined;
  return hitOf(search, reading, {
    ...fit,
    kind: "address",
    name: `${house.street} ${house.houseNumber}`,
    location: house.location,
    cost: cost + apartCost + postcodeCost,
    doubt: cost >= COST.otherHouse || postcodeCost >= COST.otherHouse ? "other-house" : postcodeDoubt,
  });
}

/** A house that the map lacks keeps the kind `street`, so that no program takes it for a house. */
async function guessHit(book: AddressBook, search: Search, numbered: Numbered, houses: House[]): Promise<Hit> {
  const { reading, street, number, words, apartCost } = numbered;
  const hasSuffix = words.length > 1 && !isUnitWord(search.query, (words[1] ?? 0) + 1) && /^\D/.test(numbered.suffix);
  const typed = setOf(words.slice(0, hasSuffix ? 2 : 1));
  const location = await guessLocation(book, houses, number);
  const hit = hitOf(search, reading, {
    kind: "street",
    name: `${street.name} ${asTyped(search.query, typed)} (?)`,
    location: location ?? street.location,
    words: typed,
    cost: COST.guess + apartCost,
    doubt: reading.doubt ?? "guess",
  });
  return { ...hit, isBetweenHouses: location !== undefined };
}

/** The houses that a query may mean, and a guess for each likely street that lacks the number. */
export async function findHouses(
  book: AddressBook,
  search: Search,
  nearness: (reading: Reading) => number,
): Promise<Hit[]> {
  const kilometres = kilometresIn(search.query);
  const all = search.readings
    .filter(({ entry }) => entry.name.kind === "street")
    .flatMap((reading) => numbersOf(search, reading, kilometres))
    .map((numbered) => ({ ...numbered, cost: numbered.cost + nearness(numbered.reading) }));
  const tried = cheapest(all, STREETS_TRIED).filter(
    ({ cost }, _, [best]) => cost <= (best?.cost ?? 0) + MAX_EXTRA_COST,
  );
  const housesOfEach = tried.length > 0 ? await book.housesNear(tried) : [];

  const hits: Hit[] = [];
  let guesses = 0;
  for (const [index, numbered] of tried.entries()) {
    const houses = housesOfEach[index] ?? [];
    const own = houses.map((house) => houseHit(search, numbered, house));
    const isMissing = own.every(({ found }) => found.doubt === "other-house");
    const hasNumbers = !numbered.street.isRoadNumber || houses.length > 0;
    if (isMissing && hasNumbers && guesses++ < STREETS_GUESSED_IN)
      hits.push(await guessHit(book, search, numbered, houses));
    // While a number is being typed, the houses whose number begins with it are of use too.
    hits.push(...own.filter((_, row) => isMissing || String(houses[row]?.number).startsWith(String(numbered.number))));
  }
  return hits;
}
