import type { LonLat, NearestAddress, Point } from "@gripboard/contract";
import { pointAt } from "@gripboard/contract";
import { kmAt, labelOf, spotsOnRoad } from "@gripboard/geocoding";
import { type Db, preparedRowsOf, rowsOf } from "../../platform/database/sql.ts";
import { IN_SERVICE } from "../maps/queries.ts";
import { postsNear } from "../posts/queries.ts";
import { townOf } from "./names.ts";
import { addressBookOf } from "./queries.ts";

/** Further than this, an address says nothing about a point. */
const REACH_M = 1000;

/** A street is named in place of a house only when it is this much nearer. */
const HOUSE_PREFERENCE_M = 100;

const DISTRICT_REACH_M = 5000;

/** The index orders by degrees, which are shorter east to west. Of this many, one is the nearest in metres too. */
const CANDIDATES = 24;

const HERE = "st_point(:lon, :lat, 4326)";
const metresTo = (geometry: string) => `st_distance(${geometry}::geography, ${HERE}::geography)`;

/** A point this near to the middle of a motorway's carriageway is on it, unless another road or a house is nearer. */
const ON_MOTORWAY_M = 20;

type Nearest = { name: string; town: string | null; location: Point; distanceM: number };

const IS_FAST_ROAD = "road_class in ('motorway', 'trunk') and road_numbers <> '{}'";

/** Names a point on a motorway by the road's number, side and kilometres. */
async function onMotorway(
  db: Db,
  road: string,
  location: LonLat,
): Promise<Pick<NearestAddress, "label" | "carriageways">> {
  const posts = await postsNear(db, road, location);
  const km = kmAt(posts, location);
  const spots = await spotsOnRoad(addressBookOf(db), road, location, km === undefined ? undefined : { posts, km });
  const carriageways = spots.flatMap(({ label, location, headingDeg }) =>
    headingDeg === null ? [] : { label, location: pointAt(location), headingDeg },
  );
  return { label: spots[0]?.label ?? road, ...(carriageways.length > 1 && { carriageways }) };
}

/** A tunnel is left out, since a click above one means the ground. */
async function motorwayAt(db: Db, lon: number, lat: number) {
  const [nearest] = await preparedRowsOf<{ road: string | null; distanceM: number }>(
    db,
    `select road, distance_m from (
       select case when ${IS_FAST_ROAD} then road_numbers[1] end as road, geometry from roads
       where ${IN_SERVICE} and geometry && st_expand(${HERE}, 0.0005) and structure is distinct from 'tunnel'
       union all
       select null, location from addresses where ${IN_SERVICE} and location && st_expand(${HERE}, 0.0005)
     ) near, lateral ${metresTo("geometry")} as distance_m
     where distance_m <= ${ON_MOTORWAY_M} order by distance_m, road limit 1`,
    { lon, lat },
  );
  return nearest?.road ? { road: nearest.road, distanceM: Math.round(nearest.distanceM) } : undefined;
}

export async function nearestAddress(db: Db, { coordinates: [lon, lat] }: Point): Promise<NearestAddress> {
  const district = await districtOf(db, lon, lat);
  const motorway = await motorwayAt(db, lon, lat);
  if (motorway) {
    const named = await onMotorway(db, motorway.road, [lon, lat]);
    const location = named.carriageways?.[0]?.location ?? pointAt([lon, lat]);
    return { ...named, district, location, distanceM: motorway.distanceM };
  }

  const [nearest] = await rowsOf<Nearest>(
    db,
    `select name, coalesce(city, ${townOf("closest")}) as town, st_asgeojson(closest, 7)::json as location, distance_m
     from (
       (select street || ' ' || house_number as name, city, location as closest, 0 as handicap_m
        from addresses where ${IN_SERVICE} order by location <-> ${HERE} limit ${CANDIDATES})
       union all
       (select name, null, st_closestpoint(geometry, ${HERE}), ${HOUSE_PREFERENCE_M}
        from roads where ${IN_SERVICE} and name is not null order by geometry <-> ${HERE} limit ${CANDIDATES})
     ) candidates, lateral ${metresTo("closest")} as distance_m
     where distance_m <= ${REACH_M}
     order by distance_m + handicap_m, name limit 1`,
    { lon, lat },
  );
  return {
    label: nearest ? labelOf(nearest.name, nearest.town) : null,
    district,
    location: nearest?.location ?? null,
    distanceM: nearest ? Math.round(nearest.distanceM) : null,
  };
}

/** A quarter whose boundary holds the point, else the nearest one that is mapped as a point, else the town around it. */
async function districtOf(db: Db, lon: number, lat: number): Promise<string | null> {
  const [district] = await rowsOf<{ name: string }>(
    db,
    `select name from (
       select name, case when class in ('suburb', 'neighbourhood') then 1 else 3 end as rank, st_area(boundary) as size
       from districts where ${IN_SERVICE} and boundary && ${HERE} and st_distance(boundary, ${HERE}) = 0
       union all
       select name, case when class in ('suburb', 'neighbourhood') and distance_m < ${REACH_M} then 2 else 4 end, distance_m
       from (
         select * from districts where ${IN_SERVICE} and boundary is null order by location <-> ${HERE} limit ${CANDIDATES}
       ) points, lateral ${metresTo("location")} as distance_m
       where distance_m < ${DISTRICT_REACH_M}
     ) candidates order by rank, size limit 1`,
    { lon, lat },
  );
  return district?.name ?? null;
}
