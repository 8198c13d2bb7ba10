import type { AddressBook } from "../address-book.ts";
import { gapM } from "../boxes.ts";
import { firstOf } from "../parse/query.ts";
import { COST } from "./costs.ts";
import { cheapest, type Hit, hitOf, type Spot } from "./hits.ts";
import { fitBestWording } from "./name-fit.ts";
import type { Reading, Search } from "./readings.ts";

const STREETS_PAIRED = 60;
const CROSSINGS_TRIED = 6;

/** Dual carriageways and roundabouts keep two streets that meet from touching. */
const MAX_GAP_M = 50;

/** The crossings of two streets that are both named, as far as they could cost less than `maxCost`. */
export async function findCrossings(book: AddressBook, search: Search, maxCost: number): Promise<Hit[]> {
  const { terms, passable, readings } = search;
  const named = readings.filter(({ entry, name }) => entry.name.kind === "street" && name);
  const streets = cheapest(
    named.map((reading) => ({ reading, cost: reading.cost + (reading.left === 0 ? COST.unknownWord : 0) })),
    STREETS_PAIRED,
  ).map(({ reading }) => reading);

  function pairOf(reading: Reading, { entry: { name: second, wordings } }: Reading) {
    const first = reading.entry.name;
    const mayMeet = first.name !== second.name && gapM(first.box, second.box) <= MAX_GAP_M;
    const fit = mayMeet ? fitBestWording(wordings, terms, reading.left, passable) : undefined;
    if (!fit || firstOf(fit.words) < firstOf(reading.name?.words ?? 0)) return [];
    const spot: Spot = {
      kind: "crossing",
      name: `${first.name} / ${second.name}`,
      location: first.location,
      words: fit.words,
      cost: fit.cost + COST.crossing,
      doubt: fit.hasTypo ? "spelling" : undefined,
    };
    return [{ reading, second, spot, cost: hitOf(search, reading, spot).cost }];
  }

  const pairs = streets.flatMap((first) => streets.flatMap((second) => pairOf(first, second)));
  const hits: Hit[] = [];
  for (const { reading, second, spot, cost } of cheapest(pairs, CROSSINGS_TRIED)) {
    const location = cost <= maxCost ? await book.crossingOf(reading.entry.name, second) : undefined;
    if (location) hits.push(hitOf(search, reading, { ...spot, location }));
  }
  return hits;
}
