export type { AddressBook, House, MapName } from "./address-book.ts";
export { Gazetteer } from "./gazetteer.ts";
export { labelOf } from "./label.ts";
export { type Placing, placeByAddress } from "./placing.ts";
export { compact, houseNumberOf, postcodeOf } from "./readings.ts";
export { searchAddresses } from "./search.ts";
