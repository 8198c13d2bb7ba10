import type { Id, LonLat, Place } from "@gripboard/contract";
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

const BATCH_SIZE = 250;

export const INCOMING_ROWS = `json_to_recordset(:rows) as given (
  index integer, id integer, type text, name text, service text, location json, "capacityLPerMin" integer, note text,
  "divisionId" integer, "reachM" integer
)`;

export const INCOMING_POINT = "st_point((given.location ->> 0)::float8, (given.location ->> 1)::float8, 4326)";

const MATCHES = `
  select index, stored.* from ${INCOMING_ROWS}, lateral (select ${INCOMING_POINT}::geography as given_point) here, lateral (
    select id, type, name, service, st_asgeojson(location)::json -> 'coordinates' as location, division_id,
      capacity_l_per_min as "capacityLPerMin", note, st_distance(location::geography, given_point, false) as metres
    from places
    where not removed and type = given.type and coalesce(service = given.service, true)
      and st_dwithin(location::geography, given_point, "reachM", false)
      and coalesce(lower(name) = lower(given.name), st_dwithin(location::geography, given_point, ${SAME_LOCATION_M}, false))
    order by metres, id limit 5
  ) stored`;

/**
 * Matches rows to existing places, keyed by row index. The nearest pairs are matched first and each place only once,
 * because a street has many hydrants with the same name.
 */
export async function matchExistingPlaces(db: Db, places: IncomingPlace[]): Promise<Map<number, Match>> {
  const waterTypes: string[] = await db("placeTypes").where({ suppliesWater: true }).pluck("code");
  const nameCounts = new Map<string | null, number>();
  for (const { name } of places) nameCounts.set(name, (nameCounts.get(name) ?? 0) + 1);
  const incoming = places.map((place, index) => {
    const mayHaveMoved = place.name && nameCounts.get(place.name) === 1 && !waterTypes.includes(place.type);
    return { ...place, index, reachM: mayHaveMoved ? MAX_MOVE_M : SAME_NAME_M };
  });

  const candidates: Match[] = [];
  for (let start = 0; start < incoming.length; start += BATCH_SIZE)
    candidates.push(
      ...(await rowsOf<Match>(db, MATCHES, { rows: JSON.stringify(incoming.slice(start, start + BATCH_SIZE)) })),
    );
  const matches = new Map<number, Match>();
  const matchedIds = new Set<Id>();
  for (const match of candidates.sort((a, b) => a.metres - b.metres)) {
    if (matches.has(match.index) || matchedIds.has(match.id)) continue;
    matches.set(match.index, match);
    matchedIds.add(match.id);
  }
  return matches;
}
