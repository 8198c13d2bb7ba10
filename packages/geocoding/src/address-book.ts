import type { Box, LonLat, Point } from "@gripboard/contract";

/** Something on the map that a caller can name. `aliases` are further words for it, such as its type in each language. */
export type MapName = {
  kind: "street" | "place" | "district";
  name: string;
  city: string | null;
  aliases: string | null;
  location: LonLat;
  box: Box;
};

export type House = {
  street: string;
  houseNumber: string;
  number: number | null;
  city: string | null;
  location: Point;
};

/**
 * Looks up what is too much to keep in memory. Houses come in order: the very house first, then the others with its
 * number, then those whose number begins with it, and then its neighbours.
 */
export type AddressBook = {
  housesInStreet(street: MapName, houseNumber: string): Promise<House[]>;
  housesWithPostcode(postcode: string, houseNumber: string): Promise<House[]>;
  crossingOf(first: MapName, second: MapName): Promise<Point | undefined>;
};
