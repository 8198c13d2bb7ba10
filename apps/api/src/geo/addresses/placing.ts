import type { LonLat } from "@gripboard/contract";
import type { WrittenAddress } from "@gripboard/formats";
import type { AddressServices } from "./names.ts";
import { type House, housesInStreet, housesWithPostcode } from "./queries.ts";
import { compact, houseNumberOf, postcodeOf } from "./query.ts";

/** `remark` says why there is no location, or why it is rough. */
export type Placing = { location: LonLat | null; remark?: string };

/** Unlike the search at the desk it forgives no typo, since nobody looks at each answer. */
export async function placeByAddress({ db, gazetteer }: AddressServices, address: WrittenAddress): Promise<Placing> {
  const { street, houseNumber, postcode, city } = address;
  const number = houseNumberOf(houseNumber ?? "");
  const withNumber = (houses: House[]) => houses.find((house) => house.number === number)?.location.coordinates;
  const written = [`${street} ${houseNumber ?? ""}`.trim(), city ?? postcode].filter(Boolean).join(", ");

  if (postcode && houseNumber) {
    // A postcode of digits alone covers many streets.
    const houses = await housesWithPostcode(db, postcodeOf(postcode), houseNumber);
    const location = withNumber(
      houses.filter((house) => /\D/.test(postcodeOf(postcode)) || compact(house.street) === compact(street)),
    );
    if (location) return { location };
  }

  // Many towns have a street of one name, so one that the map can't tie to the row's town won't do.
  const town = compact(city?.replace(/\(.*/, "") ?? "");
  const namesakes = (await gazetteer.get()).streetsNamed(street);
  const streets = namesakes.filter((each) => (city ? compact(each.city ?? "") === town : !postcode));
  const [only, another] = streets;
  if (!only) return { location: null, remark: `The map doesn't know the address “${written}”.` };
  if (another) return { location: null, remark: `The map has several streets that fit “${written}”.` };
  const location = houseNumber ? withNumber(await housesInStreet(db, only, houseNumber)) : undefined;
  if (location) return { location };
  return {
    location: only.location,
    remark: `The map has no house for “${written}”, so it was put in the middle of its street.`,
  };
}
