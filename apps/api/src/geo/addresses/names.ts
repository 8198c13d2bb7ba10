import type { Id } from "@gripboard/contract";
import type { Piece } from "@gripboard/geocoding";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { allLabelsSql } from "../../platform/lookups/labels.ts";
import { IN_SERVICE } from "../maps/queries.ts";

/** About 1 km. A street is read in pieces of one cell each, so that two streets of one name stay two. */
const CELL_DEG = 0.01;

/** The town of a point: that of the nearest address, or else the nearest named town. */
export const townOf = (point: string) => `coalesce(
  (select city from (
     select city, location from addresses where ${IN_SERVICE} order by location <-> ${point} limit 1
   ) nearest where st_dwithin(nearest.location, ${point}, 0.01)),
  (select name from districts
   where ${IN_SERVICE} and class in ('city', 'town', 'village') and st_dwithin(location, ${point}, 0.1)
   order by location <-> ${point} limit 1)
)`;

/** `query` gives a `shape` beside the columns. */
const pieces = (columns: string, query: string) => `
  select ${columns}, array[st_x(middle), st_y(middle)] as location,
         array[st_xmin(shape), st_ymin(shape), st_xmax(shape), st_ymax(shape)] as box
  from (${query}) pieces, lateral st_closestpoint(shape, st_centroid(shape)) as middle`;

const NAMED_PLACES = `
  select 'place' as kind, places.id as place_id, name, location as shape,
         concat_ws(' ', ${allLabelsSql("kinds")}, ${allLabelsSql("services")}) as type_words,
         (select max(other_names) from map_places where ${IN_SERVICE} and source_key = places.source_key) as other_names
  from places join place_types kinds on kinds.code = type left join services on services.code = service
  where name is not null and not supplies_water and not removed`;

const PLACE_COLUMNS = "kind, place_id, name, other_names, type_words";

/** Where two name the same thing, the earlier query gives its location. */
const QUERIES = [
  pieces(
    "kind, name, other_names",
    `select 'street' as kind, name, string_agg(distinct other_names, E'\\n') as other_names, st_collect(geometry) as shape
   from map_shapes where ${IN_SERVICE} and layer = 'street' and name is not null
   group by name, st_snaptogrid(st_startpoint(geometry), ${CELL_DEG})`,
  ),
  pieces(
    "kind, name, is_road_number",
    `select 'street' as kind, road_number as name, true as is_road_number, st_collect(geometry) as shape
   from roads, unnest(road_numbers) as road_number where ${IN_SERVICE}
   group by road_number, st_snaptogrid(st_startpoint(geometry), ${CELL_DEG})`,
  ),
  pieces(
    "kind, name, city, is_of_houses, postcodes",
    `select 'street' as kind, street as name, city, true as is_of_houses, st_collect(location) as shape,
          string_agg(distinct postcode, E'\\n') as postcodes
   from addresses where ${IN_SERVICE} group by street, city, st_snaptogrid(location, ${CELL_DEG})`,
  ),
  pieces(PLACE_COLUMNS, NAMED_PLACES),
  pieces(
    "kind, name, other_names",
    `select 'place' as kind, name, other_names, location as shape from landmarks where ${IN_SERVICE}`,
  ),
  pieces(
    "kind, name, other_names, city",
    `select 'district' as kind, name, other_names, location as shape,
          case when class in ('city', 'town', 'village') then name end as city
   from districts where ${IN_SERVICE} order by boundary is not null`,
  ),
];

/** Each query gives only the columns that its kind has. A list comes as lines of text. */
type Row = Pick<Piece, "kind" | "name" | "location" | "box"> &
  Partial<
    Pick<Piece, "city" | "typeWords" | "isOfHouses" | "isRoadNumber" | "placeId"> &
      Record<"otherNames" | "postcodes", string | null>
  >;

const pieceOf = ({ kind, name, location, box, ...row }: Row): Piece => ({
  kind,
  name,
  location,
  box,
  placeId: row.placeId,
  city: row.city ?? null,
  typeWords: row.typeWords ?? null,
  otherNames: row.otherNames?.split("\n") ?? [],
  postcodes: row.postcodes?.split("\n") ?? [],
  isOfHouses: row.isOfHouses ?? false,
  isRoadNumber: row.isRoadNumber ?? false,
});

export async function allPieces(db: Db): Promise<Piece[]> {
  const rows: Row[][] = [];
  for (const query of QUERIES) rows.push(await rowsOf<Row>(db, query));
  return rows.flat().map(pieceOf);
}

export async function piecesOfPlaces(db: Db, ids: Id[]): Promise<Piece[]> {
  const sql = pieces(`${PLACE_COLUMNS}, ${townOf("shape")} as city`, `${NAMED_PLACES} and places.id = any(:ids)`);
  return ids.length > 0 ? (await rowsOf<Row>(db, sql, { ids })).map(pieceOf) : [];
}

/** For each place that can be searched for, a number that changes with anything that it is found by. */
export async function placeHashes(db: Db): Promise<Map<Id, number>> {
  const [row] = await rowsOf<{ pairs: [Id, number][] | null }>(
    db,
    `select json_agg(array[place_id, hashtext(place::text)]) as pairs from (${NAMED_PLACES}) place`,
  );
  return new Map(row?.pairs);
}
