import type { Id, LonLat, Place } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import Flatbush from "flatbush";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

export type IncomingPlace = Omit<Place, "id" | "location" | "hasEmergencyDepartment" | "turnOutSeconds"> & {
  location: LonLat;
};

export type Match = IncomingPlace & { index: number; id: Id; metres: number };

/** A row matches an existing place of the same type and name within this distance. */
export const SAME_NAME_M = 250;

/** If the row or the place has no name, they match only within this distance. */
const SAME_LOCATION_M = 3;

/**
 * A place whose name occurs once in the file may have moved this far. Water sources are excluded, because they are
 * named after their street.
 */
const MAX_MOVE_M = 3000;

/** This many of the nearest places are considered for a row. */
const MAX_CANDIDATES = 5;

const METRES_PER_DEGREE = 111_000;

type StoredPlace = IncomingPlace & { id: Id };

/** One query and an index in memory are many times faster than a search in the database for each row. */
async function loadStoredPlaces(db: Db, types: string[]): Promise<(centre: LonLat, reachM: number) => StoredPlace[]> {
  const places = await rowsOf<StoredPlace>(
    db,
    `select id, type, name, service, st_asgeojson(location)::json -> 'coordinates' as location, division_id,
       capacity_l_per_min as "capacityLPerMin", note
     from places where not removed and type = any(:types::text[]) order by id`,
    { types },
  );
  if (places.length === 0) return () => [];
  const index = new Flatbush(places.length);
  for (const { location } of places) index.add(...location);
  index.finish();
  return ([lon, lat], reachM) => {
    const north = reachM / METRES_PER_DEGREE;
    const east = north / Math.cos((lat * Math.PI) / 180);
    return index.search(lon - east, lat - north, lon + east, lat + north).flatMap((position) => places[position] ?? []);
  };
}

/**
 * Matches rows to existing places, keyed by row index. The nearest pairs are matched first and each place only once,
 * because a street has many hydrants with the same name.
 */
export async function matchExistingPlaces(db: Db, places: IncomingPlace[]): Promise<Map<number, Match>> {
  const waterTypes: string[] = await db("placeTypes").where({ suppliesWater: true }).pluck("code");
  const nameCounts = new Map<string | null, number>();
  for (const { name } of places) nameCounts.set(name, (nameCounts.get(name) ?? 0) + 1);
  const storedNear = await loadStoredPlaces(db, [...new Set(places.map(({ type }) => type))]);

  const candidates = places.flatMap(({ type, name, service, location }, index): Match[] => {
    const mayHaveMoved = name && nameCounts.get(name) === 1 && !waterTypes.includes(type);
    const reachM = !name ? SAME_LOCATION_M : mayHaveMoved ? MAX_MOVE_M : SAME_NAME_M;
    const lowerName = name?.toLowerCase();
    return storedNear(location, reachM)
      .filter((stored) => stored.type === type && (!service || !stored.service || stored.service === service))
      .filter((stored) => !name || !stored.name || stored.name.toLowerCase() === lowerName)
      .map((stored) => ({ ...stored, index, metres: distanceM(location, stored.location) }))
      .filter((stored) => stored.metres <= (stored.name ? reachM : SAME_LOCATION_M))
      .sort((a, b) => a.metres - b.metres || a.id - b.id)
      .slice(0, MAX_CANDIDATES);
  });
  const matches = new Map<number, Match>();
  const matchedIds = new Set<Id>();
  for (const match of candidates.sort((a, b) => a.metres - b.metres)) {
    if (matches.has(match.index) || matchedIds.has(match.id)) continue;
    matches.set(match.index, match);
    matchedIds.add(match.id);
  }
  return matches;
}
