import { type FoundAddress, type LonLat, pointAt } from "@gripboard/contract";
import type { Entry } from "../gather/entries.ts";
import { labelOf } from "../label.ts";
import { asTyped, type WordSet } from "../parse/query.ts";
import { COST } from "./costs.ts";
import { judgeLeftovers } from "./leftovers.ts";
import type { Reading, Search } from "./readings.ts";

export type Hit = {
  found: FoundAddress;
  cost: number;
  /** The street, place or district that it belongs to. */
  entry?: Entry;
  /** Whether it is the very house, post or point that was typed. */
  isExact: boolean;
  /** Whether its street's whole name was typed without a typo, and nothing points to another town. */
  isInNamedStreet?: boolean;
  /** For a guess: whether the numbers around it gave its place. */
  isBetweenHouses?: boolean;
};

export type Spot = {
  kind: FoundAddress["kind"];
  name: string;
  location: LonLat;
  cost?: number;
  /** The typed words that gave its house number, or the other street of its crossing. */
  words?: WordSet;
  isExact?: boolean;
  doubt?: FoundAddress["doubt"];
};

/** Finishes a reading: the words that neither it nor the spot accounts for add to the cost, and become the note. */
export function hitOf({ query, claimed }: Search, reading: Reading, spot: Spot): Hit {
  const { entry, name } = reading;
  const { kind, words = 0, cost = 0, isExact = false } = spot;
  const leftovers = judgeLeftovers(query, reading.left & ~words, kind === "crossing" ? 0 : words, claimed);
  const noted = leftovers.noted | reading.noted;
  // In "523 E Elm St" the letter may belong to the street as well as to the number.
  const isPartial = leftovers.hasUnknown || (leftovers.hasSuffix && words < (name?.words ?? 0));
  const doubt = spot.doubt ?? reading.doubt ?? (isPartial ? "unknown-words" : undefined);
  const found = {
    label: labelOf(spot.name, entry.name.city),
    kind,
    location: pointAt(spot.location),
    ...(noted !== 0 && { note: asTyped(query, noted) }),
    ...(doubt && { doubt }),
    ...(name && name.wording !== entry.wordings[0] && { otherName: name.wording.written }),
  };
  const isNamed = name ? name.cost < COST.otherWord : reading.postcode !== undefined;
  const isInNamedStreet = isNamed && !reading.doubt && !leftovers.hasUnknown;
  return {
    found,
    entry,
    cost: reading.cost + cost + leftovers.cost,
    isExact: isExact && isInNamedStreet && !doubt && !leftovers.hasSuffix,
    isInNamedStreet,
  };
}

/** The street, place or district itself. */
export const wholeOf = ({ entry: { name } }: Reading): Spot => ({
  kind: name.kind,
  name: name.name,
  location: name.location,
});

/** The cheapest items. Ties are broken by name and place, so that every server gives the same order. */
export const cheapest = <Item extends { reading: Reading; cost: number }>(items: Item[], count: number): Item[] =>
  items
    .sort(({ cost: costA, reading: { entry: a } }, { cost: costB, reading: { entry: b } }) => {
      const byName = a.name.name.length - b.name.name.length || (a.name.name < b.name.name ? -1 : 1);
      return costA - costB || (a.name.name === b.name.name ? a.name.location[0] - b.name.location[0] : byName);
    })
    .slice(0, count);
