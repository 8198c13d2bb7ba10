import type { Id, LonLat, Place } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

export type Given = Omit<Place, "id" | "location"> & { location: LonLat };

export type Match = Given & { index: number; id: Id; metres: number };

/** A row is a place that is there already if it has its type, and its name within the one distance or no name within the other. */
export const NAMESAKE_M = 250;
const SAME_SPOT_M = 3;

/** A name that the file has once may have moved this far. Water sources are named after their street, and never do. */
const MOVED_M = 3000;

const BATCH_SIZE = 250;

export const GIVEN = `json_to_recordset(:rows) as given (
  index integer, id integer, type text, name text, service text, location json, "capacityLPerMin" integer, note text,
  "divisionId" integer, "reachM" integer
)`;

export const SPOT = "st_point((given.location ->> 0)::float8, (given.location ->> 1)::float8, 4326)";

const MATCHES = `
  select index, stored.* from ${GIVEN}, lateral (select ${SPOT}::geography as spot) here, lateral (
    select id, type, name, service, st_asgeojson(location)::json -> 'coordinates' as location, division_id,
      capacity_l_per_min as "capacityLPerMin", note, st_distance(location::geography, spot, false) as metres
    from places
    where not removed and type = given.type and coalesce(service = given.service, true)
      and st_dwithin(location::geography, spot, "reachM", false)
      and coalesce(lower(name) = lower(given.name), st_dwithin(location::geography, spot, ${SAME_SPOT_M}, false))
    order by metres, id limit 5
  ) stored`;

/** By the index of the row. The nearest pairs go first, and no place is taken twice: a street has many hydrants of its name. */
export async function matchesOf(db: Db, places: Given[]): Promise<Map<number, Match>> {
  const waterTypes: string[] = await db("placeTypes").where({ suppliesWater: true }).pluck("code");
  const uses = new Map<string | null, number>();
  for (const { name } of places) uses.set(name, (uses.get(name) ?? 0) + 1);
  const all = places.map((place, index) => {
    const mayHaveMoved = place.name && uses.get(place.name) === 1 && !waterTypes.includes(place.type);
    return { ...place, index, reachM: mayHaveMoved ? MOVED_M : NAMESAKE_M };
  });

  const candidates: Match[] = [];
  for (let start = 0; start < all.length; start += BATCH_SIZE)
    candidates.push(
      ...(await rowsOf<Match>(db, MATCHES, { rows: JSON.stringify(all.slice(start, start + BATCH_SIZE)) })),
    );
  const matches = new Map<number, Match>();
  const taken = new Set<Id>();
  for (const match of candidates.sort((a, b) => a.metres - b.metres)) {
    if (matches.has(match.index) || taken.has(match.id)) continue;
    matches.set(match.index, match);
    taken.add(match.id);
  }
  return matches;
}
