import type { LonLat } from "@gripboard/contract";
import { along, lineLengthM } from "@gripboard/temporal";
import type { AddressBook, House } from "../address-book.ts";
import { spans } from "../parse/house-numbers.ts";

/** A number beyond the last house is put at that house if it is no more than this further on. */
const MAX_NUMBERS_BEYOND = 20;

function neighboursOf(houses: House[], number: number) {
  const inOrder = houses.toSorted((a, b) => a.number - b.number);
  return {
    below: inOrder.findLast((house) => house.number < number),
    above: inOrder.find((house) => house.number > number),
  };
}

async function between(book: AddressBook, below: House, above: House, number: number): Promise<LonLat | undefined> {
  const line = (await book.lineBetween(below.location, above.location)) ?? [below.location, above.location];
  const lengthM = lineLengthM(line);
  return along(line, (lengthM * (number - below.number)) / (above.number - below.number)) ?? below.location;
}

/** Where a missing number probably is: in a range that takes it in, or between its neighbours on its side of the street. */
export async function guessLocation(book: AddressBook, houses: House[], number: number): Promise<LonLat | undefined> {
  const same = houses.find((house) => house.number === number || spans(house.houseNumber, number));
  if (same) return same.location;

  const ownSide = houses.filter((house) => (house.number - number) % 2 === 0);
  for (const side of [ownSide, houses]) {
    const { below, above } = neighboursOf(side, number);
    if (below && above) return between(book, below, above, number);
    const last = below ?? above;
    if (last && Math.abs(last.number - number) <= MAX_NUMBERS_BEYOND) return last.location;
  }
  return undefined;
}
