import type { Point } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { IN_SERVICE } from "../maps/queries.ts";
import type { Name } from "./names.ts";
import { compact, houseNumberOf } from "./query.ts";

export type House = {
  street: string;
  houseNumber: string;
  number: number | null;
  city: string | null;
  location: Point;
};

const HOUSES_PER_STREET = 30;

/** About 20 m: dual carriageways and roundabouts keep two streets that meet from sharing a point. */
const CROSSING_REACH_DEG = 0.0003;

const AROUND = (name: string) => `st_expand(st_makeenvelope(:${name}0, :${name}1, :${name}2, :${name}3, 4326), 0.001)`;

const cornersOf = (name: string, { box }: Name) => Object.fromEntries(box.map((edge, index) => [name + index, edge]));

/** The very house comes first, then the others of its number, then those that begin with it, then its neighbours. */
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

export const housesInStreet = (db: Db, street: Name, typed: string): Promise<House[]> =>
  rowsOf(db, nearestHouses(`street = :street and location && ${AROUND("box")}`), {
    street: street.name,
    ...houseBindings(typed),
    ...cornersOf("box", street),
  });

export const housesWithPostcode = (db: Db, postcode: string, typed: string): Promise<House[]> =>
  rowsOf(db, nearestHouses("postcode = :postcode"), { postcode, ...houseBindings(typed) });

export async function crossingOf(db: Db, first: Name, second: Name): Promise<Point | undefined> {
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
