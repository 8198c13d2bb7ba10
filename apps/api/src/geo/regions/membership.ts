import {
  type Box,
  type Id,
  type IsInRegion,
  type Point,
  type RegionExtent,
  regionTestOf,
  verticesOf,
} from "@gripboard/contract";
import { boundsOf, circleZone, type LonLat } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

/* Region membership is computed for each query and never stored, so it can't be out of date. */

type RegionParts = { regionIds: Id[]; divisionIds: Id[] };

/** Returns the ids of a region and its members at any depth, and of their divisions with all descendants. */
export async function partsOfRegion(db: Db, id: Id): Promise<RegionParts> {
  const [parts] = await rowsOf<RegionParts>(
    db,
    `with recursive members as (
       select :id::integer as id union select member_id from region_members join members on group_id = id
     ), below as (
       select division_id as id from regions join members using (id) where division_id is not null
       union select divisions.id from divisions join below on parent_id = below.id
     )
     select array(select id from members) as region_ids, array(select id from below) as division_ids
     from regions where id = :id`,
    { id },
  );
  return found(parts, "region");
}

const anyOf = (ids: Id[]) => `any('{${ids.join()}}'::integer[])`;

/**
 * Builds the SQL condition that a row is in the region, from the names of its columns. It must agree with
 * `regionTestOf`, which the browser uses.
 */
export type RegionFilter = (location: string, divisionId?: string) => string;

export async function regionFilter(db: Db, id: Id | undefined): Promise<RegionFilter> {
  if (id === undefined) return () => "true";
  const { regionIds, divisionIds } = await partsOfRegion(db, id);
  return (location, divisionId = "null::integer") => `(
    (${location} is null and ${divisionId} is null) or coalesce(${divisionId} = ${anyOf(divisionIds)}, false)
    or exists (select from divisions part where part.id = ${anyOf(divisionIds)} and st_intersects(part.geometry, ${location}))
    or exists (
      select from regions part where part.id = ${anyOf(regionIds)}
        and (st_intersects(part.geometry, ${location}) or st_distancesphere(part.location, ${location}) <= part.radius_m)
    )
  )`;
}

export async function extentOf(db: Db, id: Id): Promise<RegionExtent> {
  const { regionIds, divisionIds } = await partsOfRegion(db, id);
  const [{ geometry = null, circles = [] } = {}] = await rowsOf<Pick<RegionExtent, "geometry" | "circles">>(
    db,
    `select
       (select st_asgeojson(st_union(geometry), 7)::json from (
          select geometry from regions where id = ${anyOf(regionIds)}
          union all select geometry from divisions where id = ${anyOf(divisionIds)}
        ) borders) as geometry,
       (select coalesce(json_agg(json_build_object('location', st_asgeojson(location)::json, 'radiusM', radius_m)), '[]')
        from regions where id = ${anyOf(regionIds)} and location is not null) as circles`,
  );
  const corners = circles.flatMap(({ location, radiusM }): LonLat[] => {
    const [west, south, east, north] = circleZone(location.coordinates, radiusM).bounds;
    return [
      [west, Math.max(-90, south)],
      [east, Math.min(90, north)],
    ];
  });
  const points = geometry ? corners.concat(verticesOf(geometry)) : corners;
  return { geometry, circles, divisionIds, bounds: points.length > 0 ? boundsOf(points) : null };
}

/** Returns a membership test for objects that aren't database rows, such as those in a picture of the past. */
export const loadRegionTest = async (db: Db, id: Id | undefined): Promise<IsInRegion> =>
  id === undefined ? () => true : regionTestOf(await extentOf(db, id));

export async function whichAreIn(db: Db, id: Id | undefined, points: Point[]): Promise<boolean[]> {
  const inRegion = await regionFilter(db, id);
  const rows = await rowsOf<{ isIn: boolean }>(
    db,
    `select ${inRegion("st_geomfromgeojson(geojson)")} as is_in
     from json_array_elements(:points) with ordinality as given (geojson, ordinal) order by ordinal`,
    { points: JSON.stringify(points) },
  );
  return rows.map(({ isIn }) => isIn);
}

/** The middle of the box around a region's parts. */
export async function middleOfRegion(db: Db, id: Id): Promise<LonLat | undefined> {
  const { regionIds, divisionIds } = await partsOfRegion(db, id);
  const [row] = await rowsOf<{ middle: LonLat }>(
    db,
    `select array[(st_xmin(box) + st_xmax(box)) / 2, (st_ymin(box) + st_ymax(box)) / 2] as middle from (
       select st_extent(shape) as box from (
         select coalesce(geometry, location) from regions where id = ${anyOf(regionIds)}
         union all select geometry from divisions where id = ${anyOf(divisionIds)}
       ) parts (shape)
     ) whole where box is not null`,
  );
  return row?.middle;
}

/** About 20 km, so that a team is seen coming from beyond the border. */
const MARGIN_DEG = 0.2;

/** The part of the map whose teams a region's desks follow. A region without any border has none, and follows all. */
export async function boxAroundRegion(db: Db, regionId: Id): Promise<Box | null> {
  const { regionIds, divisionIds } = await partsOfRegion(db, regionId);
  const [row] = await rowsOf<{ box: Box }>(
    db,
    `select array[st_xmin(box), st_ymin(box), st_xmax(box), st_ymax(box)] as box from (
       select st_expand(st_extent(shape), ${MARGIN_DEG}) as box from (
         select coalesce(geometry, st_expand(location, radius_m / 110000 / cosd(least(abs(st_y(location)), 89))))
         from regions where id = any(:regionIds)
         union all select geometry from divisions where id = any(:divisionIds)
       ) parts (shape)
     ) whole where box is not null`,
    { regionIds, divisionIds },
  );
  return row?.box ?? null;
}
