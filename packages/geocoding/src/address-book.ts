import type { Box, LonLat } from "@gripboard/contract";

/** Something on the map that a caller can name. */
export type MapName = {
  kind: "street" | "place" | "district";
  name: string;
  /** Its former, short and official names, and those in other languages. */
  otherNames: string[];
  city: string | null;
  /** Words for what it is, such as "hospital" in each language. */
  typeWords: string | null;
  location: LonLat;
  box: Box;
  /** For a street: the ways in which its lines and houses write its name. */
  spellings: string[];
  postcodes: string[];
  /** A road that is named by its number has kilometre posts, and no house numbers to guess at. */
  isRoadNumber: boolean;
};

export type House = {
  street: string;
  houseNumber: string;
  number: number;
  postcode: string | null;
  location: LonLat;
};

/** `suffix` is what was typed after the number, without spaces or punctuation. */
export type WantedHouse = { street: MapName; number: number; suffix: string };

/** A kilometre post. `side` names its carriageway, and `letter` its slip road. */
export type Post = { road: string; km: number; side: string | null; letter: string | null; location: LonLat };

export type Exit = { road: string; number: string; name: string | null; location: LonLat };

/** The point of a road that is nearest to somewhere. The heading is null if it is driven both ways. */
export type Carriageway = { location: LonLat; headingDeg: number | null };

/** Looks up what is too much to keep in memory. */
export type AddressBook = {
  /** For each: the houses with that number, some around it, and some whose number begins with it. */
  housesNear(wanted: WantedHouse[]): Promise<House[][]>;
  /** The map's interpolation line from one house to another. */
  lineBetween(from: LonLat, to: LonLat): Promise<LonLat[] | undefined>;
  crossingOf(first: MapName, second: MapName): Promise<LonLat | undefined>;
  /** The posts within a few kilometres of a figure. */
  postsAround(road: string, km: number): Promise<Post[]>;
  exitsOf(road: string, number: string): Promise<Exit[]>;
  /** One for each direction, the nearest first. */
  carriagewaysAt(road: string, location: LonLat): Promise<Carriageway[]>;
};
