import { type Box, MAX_TILE_ZOOM } from "@gripboard/contract";
import type { Geometry } from "geojson";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { mapDataVersion } from "../maps/cache.ts";
import { IN_SERVICE } from "../maps/queries.ts";

export type TileFeature = { layer: string; class: string | null; name: string | null; geometry: Geometry };

export const tileVersion = (db: Db) => mapDataVersion(db, ["map", "place"]);

/** `toleranceDeg` is the size of the smallest detail that the tile can show. */
export function featuresIn(db: Db, [west, south, east, north]: Box, zoom: number, toleranceDeg: number) {
  const box = "st_makeenvelope(:west, :south, :east, :north, 4326)";
  return rowsOf<TileFeature>(
    db,
    `select layer, class, name, st_asgeojson(shape, 7)::json as geometry from (
       select layer, class, name, st_simplify(geometry, :toleranceDeg, true) as shape
       from map_shapes where ${IN_SERVICE} and geometry && ${box} and min_zoom <= :zoom::integer
       union all
       select 'district', class, name, st_centroid(st_collect(location))
       from districts where ${IN_SERVICE} and location && ${box}
         and :zoom >= case class when 'city' then 4 when 'town' then 7 when 'village' then 9 else 11 end
       group by class, name, st_snaptogrid(location, 0.1)
       union all
       select 'place', case type when 'station' then concat_ws('-', type, service) else type end, name, location
       from places join place_types on code = type
       where not removed and location && ${box} and :zoom >= case when supplies_water then 15 else 11 end
       union all
       select 'landmark', null, name, location from landmarks where ${IN_SERVICE} and location && ${box} and :zoom >= 15
       union all
       select distinct on (location) 'address', null, house_number, location
       from addresses where ${IN_SERVICE} and location && ${box} and :zoom >= ${MAX_TILE_ZOOM}
     ) features`,
    { west, south, east, north, zoom, toleranceDeg },
  );
}
