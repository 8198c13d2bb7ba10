import type { FoundIncident, Instant, ResponseOf } from "@gripboard/contract";
import type { Zone } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { badField } from "../../platform/refusal.ts";

const MAX_RETURNED = 5000;
const MAX_CANDIDATES = 200_000;

/** The highest of the level that held when the period began, and those that were set within it. */
const GRIP_LEVEL = `greatest(0, (
    select grip_level from classifications where incident_id = incidents.id and grip_level is not null and observed_at <= :from
    order by observed_at desc, id desc limit 1
  ), (
    select max(grip_level) from classifications where incident_id = incidents.id and observed_at > :from and observed_at <= :to
  ))`;

/** An incident counts from its start to its closing. An imported call has no end, and counts when it came in. */
export async function findIncidents(db: Db, zone: Zone, from: Instant, to: Instant): Promise<ResponseOf<"askEvents">> {
  const [west, south, east, north] = zone.bounds;
  const inBounds = "location && st_makeenvelope(:west, :south, :east, :north, 4326)";
  const candidates = await rowsOf<FoundIncident>(
    db,
    `select id, false as imported, title, type, address, district, st_asgeojson(location)::json as location,
            started_at, closed_at, ${GRIP_LEVEL} as grip_level
     from incidents
     where state <> 'merged' and ${inBounds} and tstzrange(started_at, closed_at, '[]') && tstzrange(:from, :to, '[]')
     union all
     select id, true, type, null, null, district, st_asgeojson(location)::json, received_at, null, 0
     from past_calls where ${inBounds} and received_at between :from and :to
     order by started_at, id limit ${MAX_CANDIDATES + 1}`,
    { west, south, east, north, from, to },
  );
  if (candidates.length > MAX_CANDIDATES) throw badField("from", "too-many-incidents", { limit: MAX_CANDIDATES });
  const inside = candidates.filter(({ location }) => zone.contains(location.coordinates));
  return { items: inside.slice(0, MAX_RETURNED), total: inside.length };
}
