import type { LonLat, Message } from "@gripboard/contract";
import { message } from "@gripboard/contract";
import type { ParsedAddress } from "@gripboard/formats";
import type { AddressBook, House } from "./address-book.ts";
import type { Gazetteer } from "./gazetteer.ts";
import { compact, houseNumberOf, postcodeOf } from "./readings.ts";

/** `remark` says why there is no location, or why it is rough. */
export type Placing = { location: LonLat; remark?: Message } | { location: null; remark: Message };

/** Places an address from a file. Unlike the search at the desk, this forgives no typo, since nobody checks each result. */
export async function placeByAddress(
  book: AddressBook,
  gazetteer: Gazetteer,
  address: ParsedAddress,
): Promise<Placing> {
  const { street, houseNumber, postcode, city } = address;
  const number = houseNumberOf(houseNumber ?? "");
  const withNumber = (houses: House[]) => houses.find((house) => house.number === number)?.location.coordinates;
  const written = [`${street} ${houseNumber ?? ""}`.trim(), city ?? postcode].filter(Boolean).join(", ");

  if (postcode && houseNumber) {
    // A postcode of digits alone covers many streets.
    const houses = await book.housesWithPostcode(postcodeOf(postcode), houseNumber);
    const location = withNumber(
      houses.filter((house) => /\D/.test(postcodeOf(postcode)) || compact(house.street) === compact(street)),
    );
    if (location) return { location };
  }

  // Many towns have a street of one name, so one that the map can't tie to the row's town won't do.
  const town = compact(city?.replace(/\(.*/, "") ?? "");
  const namesakes = gazetteer.streetsNamed(street);
  const streets = namesakes.filter((each) => (city ? compact(each.city ?? "") === town : !postcode));
  const [only, another] = streets;
  if (!only) return { location: null, remark: message("address-unknown", { written }) };
  if (another) return { location: null, remark: message("address-ambiguous", { written }) };
  const location = houseNumber ? withNumber(await book.housesInStreet(only, houseNumber)) : undefined;
  if (location) return { location };
  return {
    location: only.location,
    remark: message("address-street-only", { written }),
  };
}
