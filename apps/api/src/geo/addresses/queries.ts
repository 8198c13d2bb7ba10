import type { Point } from "@gripboard/contract";
import type { ParsedAddress } from "@gripboard/formats";
import type { AddressBook, House, MapName, Placing } from "@gripboard/geocoding";
import { compact, houseNumberOf, placeByAddress } from "@gripboard/geocoding";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { IN_SERVICE } from "../maps/queries.ts";
import type { AddressServices } from "./names.ts";

const HOUSES_PER_STREET = 30;

/** About 20 m: dual carriageways and roundabouts keep two streets that meet from sharing a point. */
const CROSSING_REACH_DEG = 0.0003;

const AROUND = (name: string) => `st_expand(st_makeenvelope(:${name}0, :${name}1, :${name}2, :${name}3, 4326), 0.001)`;

const cornersOf = (name: string, { box }: MapName) =>
  Object.fromEntries(box.map((edge, index) => [name + index, edge]));

const nearestHouses = (condition: string) => `
  select street, house_number, number, city, st_asgeojson(location)::json as location from addresses
  where ${IN_SERVICE} and ${condition}
  order by regexp_replace(lower(house_number), '[^[:alnum:]]', '', 'g') = :typed and number = :number desc nulls last,
           number = :number desc nulls last, starts_with(house_number, :digits) desc, abs(number - :number), house_number
  limit ${HOUSES_PER_STREET}`;

function houseBindings(typed: string) {
  const number = houseNumberOf(typed) ?? 0;
  return { typed: compact(typed), number, digits: String(number) };
}

const housesInStreet = (db: Db, street: MapName, typed: string): Promise<House[]> =>
  rowsOf(db, nearestHouses(`street = :street and location && ${AROUND("box")}`), {
    street: street.name,
    ...houseBindings(typed),
    ...cornersOf("box", street),
  });

const housesWithPostcode = (db: Db, postcode: string, typed: string): Promise<House[]> =>
  rowsOf(db, nearestHouses("postcode = :postcode"), { postcode, ...houseBindings(typed) });

async function crossingOf(db: Db, first: MapName, second: MapName): Promise<Point | undefined> {
  const [crossing] = await rowsOf<{ location: Point }>(
    db,
    `with streets as materialized (
       select name, geometry from map_shapes
       where ${IN_SERVICE} and layer = 'street' and name in (:first, :second)
         and geometry && ${AROUND("a")} and geometry && ${AROUND("b")}
     )
     select st_asgeojson(st_closestpoint(a.geometry, b.geometry), 7)::json as location
     from streets a join streets b on st_distance(a.geometry, b.geometry) < ${CROSSING_REACH_DEG}
     where a.name = :first and b.name = :second
     order by st_distance(a.geometry, b.geometry) limit 1`,
    { first: first.name, second: second.name, ...cornersOf("a", first), ...cornersOf("b", second) },
  );
  return crossing?.location;
}

export const addressBookOf = (db: Db): AddressBook => ({
  housesInStreet: (street, houseNumber) => housesInStreet(db, street, houseNumber),
  housesWithPostcode: (postcode, houseNumber) => housesWithPostcode(db, postcode, houseNumber),
  crossingOf: (first, second) => crossingOf(db, first, second),
});

/** Finds the location of an address in a file. */
export const placeAddress = async ({ db, gazetteer }: AddressServices, address: ParsedAddress): Promise<Placing> =>
  placeByAddress(addressBookOf(db), await gazetteer.get(), address);
