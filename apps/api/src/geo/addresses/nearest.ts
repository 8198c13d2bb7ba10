import type { NearestAddress, Point } from "@gripboard/contract";
import { labelOf } from "@gripboard/geocoding";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { IN_SERVICE } from "../maps/queries.ts";
import { townOf } from "./names.ts";

/** Further than this, an address says nothing about a point. */
const REACH_M = 1000;

/** A street is named in place of a house only when it is this much nearer. */
const HOUSE_PREFERENCE_M = 100;

const DISTRICT_REACH_M = 5000;

/** The index orders by degrees, which are shorter east to west. Of this many, one is the nearest in metres too. */
const CANDIDATES = 24;

const HERE = "st_point(:lon, :lat, 4326)";
const metresTo = (geometry: string) => `st_distance(${geometry}::geography, ${HERE}::geography)`;

type Nearest = { name: string; town: string | null; location: Point; distanceM: number };

export async function nearestAddress(db: Db, { coordinates: [lon, lat] }: Point): Promise<NearestAddress> {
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
    district: await districtOf(db, lon, lat),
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
