/* A search parses the text into words, gathers the names that share a word with it, and scores each way to read it. */
import type { Box, FoundAddress, LonLat, Point } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import type { AddressBook } from "./address-book.ts";
import type { Gazetteer } from "./gather/gazetteer.ts";
import { parseQuery } from "./parse/query.ts";
import { compact } from "./parse/words.ts";
import { findPasted } from "./pasted/find-pasted.ts";
import { hasLink } from "./pasted/links.ts";
import { findOnRoads } from "./roads/find-on-roads.ts";
import { CERTAIN_MARGIN, COST, MAX_EXTRA_COST } from "./score/costs.ts";
import { findCrossings } from "./score/crossings.ts";
import { cheapest, type Hit, hitOf, wholeOf } from "./score/hits.ts";
import { findHouses } from "./score/houses.ts";
import { type Reading, readQuery, type Search } from "./score/readings.ts";

/** The desk's region. Results outside it are marked and kept, because a caller may be just across the border. */
export type Region = { middle?: LonLat; contains(points: Point[]): Promise<boolean[]> };

export type SearchOptions = { limit: number; maps: Box[]; region?: Region };

/** Results with one label are the same thing when they lie this near to each other. */
const SAME_PLACE_M = 100;

/** Some more names are kept than are asked for, since the region can change their order. */
const SPARE_NAMES = 25;

const metresBetween = (a: Hit, b: Hit) => distanceM(a.found.location.coordinates, b.found.location.coordinates);

function findNames(search: Search, count: number, nearness: (location: LonLat) => number): Hit[] {
  const names = search.readings.map((reading) => {
    const hit = hitOf(search, reading, wholeOf(reading));
    return { reading, hit, cost: hit.cost + nearness(reading.entry.name.location) };
  });
  return cheapest(names, count).map(({ hit }) => hit);
}

function withoutRepeats(hits: Hit[], limit: number): Hit[] {
  const kept: Hit[] = [];
  for (const hit of hits) {
    const isSame = (other: Hit) => other.found.label === hit.found.label && metresBetween(other, hit) <= SAME_PLACE_M;
    if (kept.length < limit && !kept.some(isSame)) kept.push(hit);
  }
  return kept;
}

/** In the best result's own street, only a second house with the very same number is a rival. */
const rivals = (best: Hit, other: Hit) =>
  other.cost - best.cost < CERTAIN_MARGIN &&
  metresBetween(best, other) > SAME_PLACE_M &&
  (other.isExact || !other.entry || other.entry !== best.entry);

/** Everything that a text may mean, the best first. */
export async function findHits(
  book: AddressBook,
  gazetteer: Gazetteer,
  text: string,
  { limit, maps, region }: SearchOptions,
): Promise<Hit[]> {
  // This stays below the slightest misfit, so that it only orders results that are otherwise equal.
  const nearness = (location: LonLat) => (region?.middle ? Math.log1p(distanceM(region.middle, location)) / 1000 : 0);
  function findTown(name: string): LonLat | undefined {
    const hits = findNames(readQuery(gazetteer, parseQuery(name)), SPARE_NAMES, nearness);
    // A map can have a town's addresses without the town itself.
    const inTown = hits.find(({ entry }) => entry?.name.city && compact(entry.name.city) === compact(name));
    return (hits[0]?.found.kind === "district" ? hits[0] : inTown)?.found.location.coordinates;
  }

  let hits = findPasted(text, { maps, near: region?.middle, findTown });
  if (hits.length === 0 && !hasLink(text)) {
    const search = readQuery(gazetteer, parseQuery(text));
    hits = [
      ...(await findOnRoads(book, search.query)),
      ...(await findHouses(book, search, ({ entry }: Reading) => nearness(entry.name.location))),
      ...findNames(search, limit + SPARE_NAMES, nearness),
    ];
    const leastCost = () => Math.min(...hits.map(({ cost }) => cost));
    hits.push(...(await findCrossings(book, search, leastCost() + CERTAIN_MARGIN)));
    const maxCost = leastCost() + MAX_EXTRA_COST;
    hits = hits.filter(({ cost }) => cost <= maxCost);
    for (const hit of hits) hit.cost += nearness(hit.found.location.coordinates);
  }

  const isInside = (await region?.contains(hits.map(({ found }) => found.location))) ?? [];
  for (const [index, hit] of hits.entries()) {
    if (isInside[index] ?? true) continue;
    hit.found.outsideRegion = true;
    if (hit.found.kind !== "coordinates") hit.cost += COST.outsideRegion;
  }
  return hits.sort((a, b) => a.cost - b.cost);
}

/** Whether another place fits about as well as the best. */
export const isAmbiguous = ([best, ...others]: Hit[]): boolean => others.some((other) => best && rivals(best, other));

/** The first result is marked as certain if it is just what was typed, and no other place rivals it. */
export async function searchAddresses(
  book: AddressBook,
  gazetteer: Gazetteer,
  text: string,
  options: SearchOptions,
): Promise<FoundAddress[]> {
  const hits = await findHits(book, gazetteer, text, options);
  if (hits[0]?.isExact && !isAmbiguous(hits)) hits[0].found.certain = true;
  return withoutRepeats(hits, options.limit).map(({ found }) => found);
}
