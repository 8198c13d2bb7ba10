import { groupBy, type LonLat } from "@gripboard/contract";
import type { AddressBook, House, MapName, WantedHouse } from "@gripboard/geocoding";
import { type Db, preparedRowsOf, rowsOf } from "../../platform/database/sql.ts";
import { IN_SERVICE } from "../maps/queries.ts";
import { carriagewaysAt, exitsOf, postsAround } from "../posts/queries.ts";

/** About 20 m: dual carriageways and roundabouts keep two streets that meet from sharing a point. */
const CROSSING_REACH_DEG = 0.0003;
const MARGIN_DEG = 0.001;

/** About a metre. An interpolation line runs through its houses. */
const ON_LINE_DEG = 0.00001;

/** The houses of a street in one town. Those whose town the map doesn't give are known by where they are. */
const OWN_HOUSES = `
  select street, house_number, number, postcode, array[st_x(location), st_y(location)] as location from addresses
  where ${IN_SERVICE} and street = spelling and (city is null or city = town)
    and st_x(location) between box[1] - 1e-7 and box[3] + 1e-7 and st_y(location) between box[2] - 1e-7 and box[4] + 1e-7`;

/** Each part reads only a few rows of the index on street and number. */
const HOUSES_SQL = `
  select position, houses.*
  from json_to_recordset(:wanted) as wanted (position integer, spellings text[], town text, box float8[], asked integer, typed text),
       unnest(spellings) as spelling, lateral (
    (${OWN_HOUSES} and number = asked
     order by starts_with(typed, regexp_replace(lower(house_number), '[^[:alnum:]]', '', 'g')) desc,
              starts_with(regexp_replace(lower(house_number), '[^[:alnum:]]', '', 'g'), typed) desc, house_number limit 10)
    union all (${OWN_HOUSES} and number between asked * 10 and asked * 10 + 9 order by number, house_number limit 10)
    ${[0, 1]
      .flatMap((side) => [
        `< asked and number % 2 = ${side} order by number desc`,
        `> asked and number % 2 = ${side} order by number`,
      ])
      .map((neighbour) => `union all (${OWN_HOUSES} and number ${neighbour}, house_number limit 1)`)
      .join("\n")}
  ) houses`;

async function housesNear(db: Db, wanted: WantedHouse[]): Promise<House[][]> {
  const rows = wanted.map(({ street: { spellings, city, box }, number, suffix }, position) => ({
    position,
    spellings,
    town: city,
    box,
    asked: number,
    typed: `${number}${suffix}`,
  }));
  const houses = await preparedRowsOf<House & { position: number }>(db, HOUSES_SQL, { wanted: JSON.stringify(rows) });
  const byPosition = groupBy(houses, ({ position }) => position);
  return rows.map(({ position }) => byPosition.get(position) ?? []);
}

async function lineBetween(db: Db, from: LonLat, to: LonLat): Promise<LonLat[] | undefined> {
  const [row] = await rowsOf<{ line: LonLat[] }>(
    db,
    `select st_asgeojson(case when a < b then st_linesubstring(geometry, a, b) else st_reverse(st_linesubstring(geometry, b, a)) end)::json
              -> 'coordinates' as line
     from st_point(:fromLon, :fromLat, 4326) as first, st_point(:toLon, :toLat, 4326) as last, address_lines,
          lateral st_linelocatepoint(geometry, first) as a, lateral st_linelocatepoint(geometry, last) as b
     where ${IN_SERVICE} and st_dwithin(geometry, first, ${ON_LINE_DEG}) and st_dwithin(geometry, last, ${ON_LINE_DEG}) and a <> b
     limit 1`,
    { fromLon: from[0], fromLat: from[1], toLon: to[0], toLat: to[1] },
  );
  return row?.line;
}

const linesOf = (names: string) => `
  select geometry from map_shapes, overlap where ${IN_SERVICE} and layer = 'street' and geometry && area and name = any(:${names})
  union all
  select geometry from roads, overlap where ${IN_SERVICE} and geometry && area and road_numbers && :${names}::text[]`;

/** A street and its own road number have the same lines, and so no crossing. */
async function crossingOf(db: Db, first: MapName, second: MapName): Promise<LonLat | undefined> {
  const overlap = {
    west: Math.max(first.box[0], second.box[0]) - MARGIN_DEG,
    south: Math.max(first.box[1], second.box[1]) - MARGIN_DEG,
    east: Math.min(first.box[2], second.box[2]) + MARGIN_DEG,
    north: Math.min(first.box[3], second.box[3]) + MARGIN_DEG,
  };
  const [crossing] = await rowsOf<{ location: LonLat }>(
    db,
    `with overlap as not materialized (select st_makeenvelope(:west, :south, :east, :north, 4326) as area),
       a as materialized (${linesOf("first")}), b as materialized (${linesOf("second")})
     select st_asgeojson(st_closestpoint(a.geometry, b.geometry), 7)::json -> 'coordinates' as location
     from a join b on st_dwithin(a.geometry, b.geometry, ${CROSSING_REACH_DEG})
     where not exists (select from a same join b on same.geometry = b.geometry)
     order by st_distance(a.geometry, b.geometry) limit 1`,
    { first: first.spellings, second: second.spellings, ...overlap },
  );
  return crossing?.location;
}

export const addressBookOf = (db: Db): AddressBook => ({
  housesNear: (wanted) => housesNear(db, wanted),
  lineBetween: (from, to) => lineBetween(db, from, to),
  crossingOf: (first, second) => crossingOf(db, first, second),
  postsAround: (road, km) => postsAround(db, road, km),
  exitsOf: (road, number) => exitsOf(db, road, number),
  carriagewaysAt: (road, location) => carriagewaysAt(db, road, location),
});
