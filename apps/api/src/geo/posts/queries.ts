import type { LonLat } from "@gripboard/contract";
import type { Carriageway, Exit, Post } from "@gripboard/geocoding";
import { cosineBetween } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { IN_SERVICE } from "../maps/queries.ts";

/** Posts may stand a kilometre or a mile apart, and one may be missing. */
const POSTS_WITHIN_KM = 3;

/** About 100 m, which takes in the other carriageway, and an exit's sign beside the road. */
const BESIDE_ROAD_DEG = 0.0013;

const HERE = "st_point(:lon, :lat, 4326)";

const asLonLat = (point: string) =>
  `array[round(st_x(${point})::numeric, 7), round(st_y(${point})::numeric, 7)]::float8[]`;

/** Imported posts take the place of the map's own on their road. */
const postsWhere = (condition: string) => `
  with imported as (select road, km, side, letter, location from imported_posts where road = :road and ${condition})
  select road, km, side, letter, ${asLonLat("location")} as location from (
    table imported
    union all
    select road, km, side, null, location from map_posts
    where ${IN_SERVICE} and road = :road and ${condition} and not exists (table imported)
  ) posts`;

export const postsAround = (db: Db, road: string, km: number): Promise<Post[]> =>
  rowsOf(db, postsWhere(`km between :km::float8 - ${POSTS_WITHIN_KM} and :km::float8 + ${POSTS_WITHIN_KM}`), {
    road,
    km,
  });

/** The posts of the main carriageways within about a kilometre. */
export const postsNear = async (db: Db, road: string, [lon, lat]: LonLat): Promise<Post[]> =>
  (await rowsOf<Post>(db, postsWhere(`st_dwithin(location, ${HERE}, 0.015)`), { road, lon, lat })).filter(
    ({ letter }) => letter === null,
  );

export const exitsOf = (db: Db, road: string, number: string): Promise<Exit[]> =>
  rowsOf(
    db,
    `select :road::text as road, number, name, ${asLonLat("location")} as location from road_exits
     where ${IN_SERVICE} and number = :number and exists (
       select from roads where ${IN_SERVICE} and st_dwithin(geometry, location, ${BESIDE_ROAD_DEG}) and :road = any(road_numbers)
     ) order by id`,
    { road, number },
  );

/** Degrees of longitude are shorter, so the nearest point is found on a line that is scaled to match. */
export async function carriagewaysAt(db: Db, road: string, [lon, lat]: LonLat): Promise<Carriageway[]> {
  const nearestFirst = await rowsOf<Carriageway>(
    db,
    `select ${asLonLat("nearest")} as location,
            case when forward <> backward then (round(degrees(st_azimuth(
              st_lineinterpolatepoint(geometry, greatest(0, fraction - 0.001))::geography,
              st_lineinterpolatepoint(geometry, least(1, fraction + 0.001))::geography
            )))::integer + case when forward then 360 else 540 end) % 360 end as heading_deg
     from roads,
          lateral st_linelocatepoint(st_scale(geometry, cosd(:lat), 1), st_scale(${HERE}, cosd(:lat), 1)) as fraction,
          lateral st_lineinterpolatepoint(st_scale(geometry, cosd(:lat), 1), fraction) as scaled,
          lateral st_scale(scaled, 1 / cosd(:lat), 1) as nearest
     where ${IN_SERVICE} and st_dwithin(geometry, ${HERE}, ${BESIDE_ROAD_DEG}) and :road = any(road_numbers) and road_class <> 'link'
     order by st_distancesphere(nearest, ${HERE}), id`,
    { road, lon, lat },
  );
  const [first] = nearestFirst;
  if (!first) return [];
  const isOpposite = ({ headingDeg }: Carriageway) =>
    headingDeg !== null && first.headingDeg !== null && cosineBetween(headingDeg, first.headingDeg) < 0;
  return [first, ...nearestFirst.filter(isOpposite).slice(0, 1)];
}

/** A post that doesn't name its road belongs to the nearest one with a number. */
export async function nameRoadsOfPosts(db: Db, mapId: number): Promise<void> {
  await db.raw(
    `update map_posts set road = (
       select road_numbers[1] from roads
       where map_id = :mapId and road_numbers <> '{}' and st_dwithin(geometry, location, ${BESIDE_ROAD_DEG})
       order by st_distance(geometry, location) limit 1
     ) where map_id = :mapId and road is null`,
    { mapId },
  );
}
