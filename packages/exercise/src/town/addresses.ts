import type { Building } from "./building.ts";
import { LEFT } from "./geometry/point.ts";
import { centreOf } from "./geometry/ring.ts";
import { area, type Feature } from "./osm-xml.ts";
import { districtAt } from "./plan/districts.ts";

const COUNTRY_POSTCODE = 9959;
// Dutch postcodes long did without F, I, O, Q, U and Y. S is left out too, since SA, SD and SS are never issued.
const POSTCODE_LETTERS = "ABCDEGHJKLMNPRTVWXZ";

/** Numbers each street from its start, odd on the left and even on the right. */
export function withAddresses(buildings: readonly Building[], city: string): Feature[] {
  const lastNumbers = new Map<string, number>();
  const postcodeOf = postcodeIssuer();

  return buildings
    .toSorted((a, b) => a.alongM - b.alongM)
    .map((building) => {
      const { road, side, outline, tags } = building;
      const streetSide = `${road.name} ${side}`;
      const previous = lastNumbers.get(streetSide) ?? (side === LEFT ? -1 : 0);
      const houseNumber = building.houseNumber ?? previous + 2;
      lastNumbers.set(streetSide, houseNumber);

      const digits = districtAt(centreOf(outline))?.postcode ?? COUNTRY_POSTCODE;
      return area(outline, {
        ...tags,
        "addr:street": road.name,
        "addr:housenumber": String(houseNumber),
        "addr:postcode": postcodeOf(digits, streetSide),
        "addr:city": city,
      });
    });
}

/** One postcode for each side of a street, so that a postcode and a number name one house. */
function postcodeIssuer(): (digits: number, streetSide: string) => string {
  const issued = new Map<number, string[]>();
  return (digits, streetSide) => {
    const sides = issued.get(digits) ?? [];
    issued.set(digits, sides);
    if (!sides.includes(streetSide)) sides.push(streetSide);
    const serial = sides.indexOf(streetSide);
    const base = POSTCODE_LETTERS.length;
    return `${digits}${POSTCODE_LETTERS.charAt(Math.floor(serial / base))}${POSTCODE_LETTERS.charAt(serial % base)}`;
  };
}
