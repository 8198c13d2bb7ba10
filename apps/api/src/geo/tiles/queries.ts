import { type Box, MAX_TILE_ZOOM, MIN_PLACES_ZOOM } from "@gripboard/contract";
import type { Geometry } from "geojson";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { mapDataVersion } from "../maps/cache.ts";
import { IN_SERVICE } from "../maps/queries.ts";

export type TileFeature = { layer: string; class: string | null; name: string | null; geometry: Geometry };

export type TilePart = "base" | "places";

/** Places change far more often than the map, so a client can fetch them apart and keep the rest. */
export const tileVersion = (db: Db, part?: TilePart) =>
  mapDataVersion(db, part === "base" ? ["map"] : ["map", "place"]);

const BOX = "st_makeenvelope(:west, :south, :east, :north, 4326)";

const PARTS: Record<TilePart, string> = {
  base: `
    select layer, class, name, st_simplify(geometry, :toleranceDeg, true)
    from map_shapes where ${IN_SERVICE} and geometry && ${BOX} and min_zoom <= :zoom::integer
    union all
    select 'district', class, name, st_centroid(st_collect(location))
    from districts where ${IN_SERVICE} and location && ${BOX}
      and :zoom >= case class when 'city' then 4 when 'town' then 7 when 'village' then 9 else 11 end
    group by class, name, st_snaptogrid(location, 0.1)
    union all
    select 'landmark', null, name, location from landmarks where ${IN_SERVICE} and location && ${BOX} and :zoom >= 15
    union all
    select distinct on (location) 'address', null, house_number, location
    from addresses where ${IN_SERVICE} and location && ${BOX} and :zoom >= ${MAX_TILE_ZOOM}`,
  places: `
    select 'place', case type when 'station' then concat_ws('-', type, service) else type end, name, location
    from places join place_types on code = type
    where not removed and location && ${BOX} and :zoom::integer >= case when supplies_water then 15 else ${MIN_PLACES_ZOOM} end`,
};

/** `toleranceDeg` is the size of the smallest detail that the tile can show. */
export function featuresIn(
  db: Db,
  [west, south, east, north]: Box,
  zoom: number,
  toleranceDeg: number,
  part?: TilePart,
) {
  return rowsOf<TileFeature>(
    db,
    `select layer, class, name, st_asgeojson(shape, 7)::json as geometry
     from (${part ? PARTS[part] : Object.values(PARTS).join(" union all ")}) features (layer, class, name, shape)`,
    { west, south, east, north, zoom, toleranceDeg },
  );
}
