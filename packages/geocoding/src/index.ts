export type { AddressBook, Carriageway, Exit, House, MapName, Post, WantedHouse } from "./address-book.ts";
export { Gazetteer } from "./gather/gazetteer.ts";
export { joinPieces, type Piece } from "./gather/pieces.ts";
export { labelOf } from "./label.ts";
export { houseNumberOf } from "./parse/house-numbers.ts";
export { postcodeOf } from "./parse/words.ts";
export { type Placing, placeByAddress } from "./placing.ts";
export { kmAt, sideNamed, spotsOnRoad } from "./roads/posts.ts";
export { searchAddresses } from "./search.ts";
