import { instantAt, type LonLat } from "@gripboard/contract";
import { IN_SERVICE } from "../../geo/maps/queries.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import type { Services } from "../../platform/services.ts";

/** Where a drive should end. `street` is that of the house there, whose door is on that street. */
export type Goal = { position: LonLat; street: string | null };

/** A scene this near to a house's point is that house, and one this near to a plan's buildings is in them. */
const AT_HOUSE_M = 12;
const AT_BUILDING_M = 15;

const GOAL_SQL = `
  with scene as (select st_point(:lon, :lat, 4326) as here), entrance as (
    select st_centroid(items.geometry) as door from scene, plans join plan_items items on plan_id = plans.id
    where items.type = 'fire-entrance' and plan_is_current(status, valid_from, valid_to, :now)
      and (st_dwithin(location::geography, here::geography, ${AT_BUILDING_M}) or st_dwithin(footprint::geography, here::geography, ${AT_BUILDING_M}))
    order by st_distancesphere(items.geometry, here) limit 1
  )
  select (select array[st_x(door), st_y(door)] from entrance) as entrance, (
    select street from scene, addresses
    where ${IN_SERVICE} and location && st_expand(here, 0.0004) and st_distancesphere(location, here) <= ${AT_HOUSE_M}
    order by st_distancesphere(location, here), street limit 1
  ) as street`;

/** The entrance that the building's plan gives, or else the scene itself. */
export async function goalAt({ db, clock }: Services<"db" | "clock">, [lon, lat]: LonLat): Promise<Goal> {
  const bindings = { lon, lat, now: instantAt(clock()) };
  const [row] = await preparedRowsOf<{ entrance: LonLat | null; street: string | null }>(db, GOAL_SQL, bindings);
  return row?.entrance
    ? { position: row.entrance, street: null }
    : { position: [lon, lat], street: row?.street ?? null };
}
