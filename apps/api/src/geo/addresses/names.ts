import { setImmediate } from "node:timers/promises";
import type { Box } from "@gripboard/contract";
import type { MapName } from "@gripboard/geocoding";
import { Gazetteer } from "@gripboard/geocoding";
import { distanceM } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { allLabelsSql } from "../../platform/lookups/labels.ts";
import type { Services } from "../../platform/services.ts";
import { MapCache, mapDataVersion } from "../maps/cache.ts";
import { IN_SERVICE } from "../maps/queries.ts";

/** About 3 km. A street is read in pieces of one cell each, so that two streets of one name stay two. */
const CELL_DEG = 0.03;
const SAME_STREET_M = 3500;
const SAME_PLACE_M = 300;

/** The town of a point: that of the nearest address, or else the nearest named town. */
export const townOf = (point: string) => `coalesce(
  (select city from (
     select city, location from addresses where ${IN_SERVICE} order by location <-> ${point} limit 1
   ) nearest where st_dwithin(nearest.location, ${point}, 0.01)),
  (select name from districts
   where ${IN_SERVICE} and class in ('city', 'town', 'village') and st_dwithin(location, ${point}, 0.1)
   order by location <-> ${point} limit 1)
)`;

const named = (pieces: string) => `
  select kind, name, coalesce(city, ${townOf("middle")}) as city, aliases,
         array[st_x(middle), st_y(middle)] as location,
         array[st_xmin(shape), st_ymin(shape), st_xmax(shape), st_ymax(shape)] as box
  from (${pieces}) pieces (kind, name, city, aliases, shape),
       lateral st_closestpoint(shape, st_centroid(shape)) as middle`;

const NAMED_PLACES = `select 'place', name, null, concat_ws(' ', ${allLabelsSql("kinds")}, ${allLabelsSql("services")}), location
   from places join place_types kinds on kinds.code = type left join services on services.code = service
   where name is not null and not supplies_water and not removed`;

/** Where two name the same thing, the earlier query gives its location. */
const QUERIES = [
  `select 'street', name, null, null, st_collect(geometry) from map_shapes
   where ${IN_SERVICE} and layer = 'street' and name is not null
   group by name, st_snaptogrid(st_startpoint(geometry), ${CELL_DEG}) order by count(*) desc`,
  `select 'street', street, city, null, st_collect(location) from addresses
   where ${IN_SERVICE} group by street, city, st_snaptogrid(location, ${CELL_DEG})`,
  NAMED_PLACES,
  `select 'place', name, null, null, location from landmarks where ${IN_SERVICE}`,
  `select 'district', name, case when class in ('city', 'town', 'village') then name end, null, location
   from districts where ${IN_SERVICE} order by boundary is not null`,
];

/** Changes with anything that the index is built from, and so not with a hydrant. */
export async function gazetteerFingerprint(db: Db): Promise<string> {
  const [places] = await rowsOf<{ hash: string }>(
    db,
    `select coalesce(sum(hashtextextended(place::text, 0)), 0)::text as hash from (${NAMED_PLACES}) place`,
  );
  return `${await mapDataVersion(db, ["map"])} ${places?.hash}`;
}

/** Building pauses this often, so that requests are answered meanwhile. */
const NAMES_PER_PAUSE = 2000;

export async function buildGazetteer(db: Db): Promise<Gazetteer> {
  const gazetteer = new Gazetteer();
  for (const [index, name] of (await loadNames(db)).entries()) {
    if (index % NAMES_PER_PAUSE === 0) await setImmediate();
    gazetteer.add(name);
  }
  return gazetteer;
}

async function loadNames(db: Db): Promise<MapName[]> {
  const byName = new Map<string, MapName[]>();
  for (const query of QUERIES) {
    for (const piece of await rowsOf<MapName>(db, named(query))) {
      const key = `${piece.kind} ${piece.name}`;
      const namesakes = byName.get(key) ?? [];
      const whole = namesakes.find((other) => isSame(other, piece));
      if (whole) Object.assign(whole, { city: whole.city ?? piece.city, box: union(whole.box, piece.box) });
      else byName.set(key, [...namesakes, piece]);
    }
  }
  return [...byName.values()].flat();
}

function isSame(a: MapName, b: MapName): boolean {
  const sameTown = a.city === null || b.city === null || a.city === b.city;
  return sameTown && distanceM(a.location, b.location) < (a.kind === "place" ? SAME_PLACE_M : SAME_STREET_M);
}

const union = (a: Box, b: Box): Box => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.max(a[3], b[3]),
];

export const createGazetteerCache = (db: Db) =>
  new MapCache(db, ["map", "place"], buildGazetteer, gazetteerFingerprint);

export type AddressServices = Services<"db"> & { gazetteer: MapCache<Gazetteer> };
