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

/** A tile is this many units wide, and runs on for a few beyond its edges. */
export const EXTENT = 4096;
export const BUFFER = 64;

/** `toleranceDeg` is the size of the smallest detail that the tile can show. */
const bindingsOf = ([west, south, east, north]: Box, zoom: number) => ({
  west,
  south,
  east,
  north,
  zoom,
  toleranceDeg: (north - south) / EXTENT,
});

const featuresOf = (part: TilePart) => `(${PARTS[part]}) features (layer, class, name, shape)`;

export const featuresIn = (db: Db, box: Box, zoom: number, part: TilePart) =>
  rowsOf<TileFeature>(
    db,
    `select layer, class, name, st_asgeojson(shape, 7)::json as geometry from ${featuresOf(part)}`,
    bindingsOf(box, zoom),
  );

export async function cutInDatabase(
  db: Db,
  box: Box,
  { z, x, y, part }: { z: number; x: number; y: number; part: TilePart },
) {
  const [row] = await rowsOf<{ tile: Uint8Array | null }>(
    db,
    `select string_agg(layer, '') as tile from (
       select st_asmvt(feature, layer, ${EXTENT}, 'shape') as layer from ${featuresOf(part)}, lateral (
         select class, name,
           st_asmvtgeom(st_transform(shape, 3857), st_tileenvelope(:zoom, :x, :y), ${EXTENT}, ${BUFFER}) as shape offset 0
       ) feature
       where feature.shape is not null group by features.layer
     ) layers`,
    { ...bindingsOf(box, z), x, y },
  );
  return row?.tile ?? new Uint8Array(0);
}
