import { type FoundAddress, type Point, pointAt } from "@gripboard/contract";
import { parseCoordinates } from "@gripboard/formats";
import type { AddressBook, House } from "./address-book.ts";
import type { Gazetteer, Match } from "./gazetteer.ts";
import { labelOf } from "./label.ts";
import {
  compact,
  crossingReadings,
  houseNumberOf,
  numberedReadings,
  postcodeReadings,
  withoutNoise,
  wordsOf,
} from "./readings.ts";

type Hit = FoundAddress & { cost: number };
type Matcher = ReturnType<Gazetteer["matcher"]>;

const MAX_WORDS = 10;
const STREETS_TRIED = 5;
const NAMESAKES_TRIED = 25;
const CROSSINGS_TRIED = 8;

/**
 * Added to the cost of the street's name, where a typo costs 10. A house that doesn't exist gives its street before
 * any other house, so that Enter never sends help to the wrong door.
 */
const COST = { crossing: 1, suffixed: 0.3, streetOnly: 3, otherHouse: 4, barePostcode: 5, outside: 0.25 };

/**
 * Tries every reading of the text, and orders the results by how well they fit. With `within`, results outside the desk's
 * region are marked and ranked a little lower. They are kept, because a caller may be just across the border.
 */
export async function searchAddresses(
  book: AddressBook,
  gazetteer: Gazetteer,
  text: string,
  limit: number,
  within?: (points: Point[]) => Promise<boolean[]>,
) {
  const coordinates = parseCoordinates(text);
  const words = wordsOf(withoutNoise(text)).slice(0, MAX_WORDS);
  const match = gazetteer.matcher();
  const hits = [
    ...(await byPostcode(book, words)),
    ...(await byHouse(book, match, words)),
    ...match(words)
      .slice(0, within ? limit + NAMESAKES_TRIED : limit)
      .map(asHit),
  ];
  if (!coordinates && !hits.some(({ cost }) => cost < COST.crossing))
    hits.push(...(await byCrossing(book, match, text)));
  if (coordinates) {
    const label = `${coordinates[1].toFixed(5)}, ${coordinates[0].toFixed(5)}`;
    hits.push({ label, kind: "coordinates", location: pointAt(coordinates), cost: -1 });
  }

  const best = new Map<string, FoundAddress>();
  const isInside = await within?.(hits.map(({ location }) => location));
  const marked = hits.map((hit, index) =>
    (isInside?.[index] ?? true) ? hit : { ...hit, outsideRegion: true, cost: hit.cost + COST.outside },
  );
  for (const { cost: _, ...hit } of marked.sort((a, b) => a.cost - b.cost)) {
    // Two shops of one chain share a label, and are still two places.
    const key =
      hit.kind === "place" && hit.label.includes(",") ? `${hit.label} ${hit.location.coordinates}` : hit.label;
    if (!best.has(key)) best.set(key, hit);
  }
  return [...best.values()].slice(0, limit);
}

const asHit = ({ name, cost }: Match): Hit => ({
  label: labelOf(name.name, name.city),
  kind: name.kind,
  location: pointAt(name.location),
  cost,
});

/** The few streets that fit best, and the streets in other towns that have the same name as the best one. */
function streetsLike(match: Matcher, words: string[]): Match[] {
  const streets = match(words).filter(({ name }) => name.kind === "street");
  const isNamesake = ({ name, cost }: Match) => name.name === streets[0]?.name.name && cost === streets[0].cost;
  return streets.filter((street, index) => index < STREETS_TRIED || (index < NAMESAKES_TRIED && isNamesake(street)));
}

function houseHit(
  { street, houseNumber, number, city, location }: House,
  typed: string,
  cost: number,
  town: string | null = null,
): Hit {
  const exact = compact(houseNumber) === compact(typed) && number === houseNumberOf(typed);
  const misfit = exact ? 0 : number === houseNumberOf(typed) ? COST.suffixed : COST.otherHouse;
  return { label: labelOf(`${street} ${houseNumber}`, city ?? town), kind: "address", location, cost: cost + misfit };
}

async function byHouse(book: AddressBook, match: Matcher, typed: string[]): Promise<Hit[]> {
  const hits: Hit[] = [];
  for (const { words, house } of numberedReadings(typed)) {
    for (const { name: street, cost } of streetsLike(match, words)) {
      const houses = await book.housesInStreet(street, house);
      // The crew must still be told the caller's number, marked as one that the map doesn't know.
      const unmapped = { ...street, name: `${street.name} ${house.toUpperCase()} (?)` };
      const isMapped = houses.some(({ houseNumber }) => compact(houseNumber) === compact(house));
      if (!isMapped) hits.push(asHit({ name: unmapped, cost: cost + COST.streetOnly }));
      hits.push(...houses.map((found) => houseHit(found, house, cost, street.city)));
    }
  }
  return hits;
}

async function byPostcode(book: AddressBook, words: string[]): Promise<Hit[]> {
  const hits: Hit[] = [];
  for (const { postcode, house = "" } of postcodeReadings(words)) {
    const houses = await book.housesWithPostcode(postcode, house);
    const [first] = houses;
    if (!first) continue;
    // A postcode of digits alone covers a whole town. A street that was typed with it then decides.
    const isBare = /^\d+$/.test(postcode) || houses.some(({ street }) => street !== first.street);
    const cost = isBare ? COST.barePostcode : 0;
    hits.push({
      label: labelOf(first.street, first.city),
      kind: "street",
      location: first.location,
      cost: cost + COST.streetOnly,
    });
    hits.push(...houses.map((found) => houseHit(found, house, cost)));
  }
  return hits;
}

async function byCrossing(book: AddressBook, match: Matcher, text: string): Promise<Hit[]> {
  const pairs = crossingReadings(text)
    .slice(0, MAX_WORDS)
    .flatMap(([these, those]) => {
      const firsts = streetsLike(match, these.slice(0, MAX_WORDS));
      const seconds = firsts.length > 0 ? streetsLike(match, those.slice(0, MAX_WORDS)) : [];
      return firsts.flatMap((a) => seconds.map((b) => ({ first: a.name, second: b.name, cost: a.cost + b.cost })));
    })
    .filter(({ first, second }) => first.name !== second.name)
    .sort((a, b) => a.cost - b.cost);

  const hits: Hit[] = [];
  for (const { first, second, cost } of pairs.slice(0, CROSSINGS_TRIED)) {
    const location = await book.crossingOf(first, second);
    const label = labelOf(`${first.name} / ${second.name}`, first.city ?? second.city);
    if (location) hits.push({ label, kind: "crossing", location, cost: cost + COST.crossing });
  }
  return hits;
}
