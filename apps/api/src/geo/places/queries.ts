import { type Id, type LonLat, type NearPlace, type Place, place } from "@gripboard/contract";
import { columns, type Db } from "../../platform/database/sql.ts";
import { badField } from "../../platform/refusal.ts";

const selectIncludingRemoved = (db: Db) => db("places").select(columns(db, Object.keys(place.shape)));

export const selectPlaces = (db: Db) => selectIncludingRemoved(db).whereNot("removed", true);

export const findPlace = (db: Db, id: Id): Promise<Place | undefined> => selectPlaces(db).where("id", id).first();

/** Also finds a removed place, because older records may still refer to it. */
export const findPlaceIncludingRemoved = (db: Db, id: Id): Promise<Place | undefined> =>
  selectIncludingRemoved(db).where("id", id).first();

const MAX_NEAREST = 8;
const WATER_WITHIN_M = 2000;

export const nearestPlaces = (db: Db, [lon, lat]: LonLat) =>
  selectPlaces(db)
    .select<NearPlace[]>(db.raw("st_distancesphere(location, st_point(?, ?, 4326))::integer as metres", [lon, lat]))
    .orderBy(["metres", "id"])
    .limit(MAX_NEAREST);

export const nearestWater = (db: Db, [lon, lat]: LonLat): Promise<NearPlace[]> =>
  nearestPlaces(db, [lon, lat])
    .whereIn("type", db("placeTypes").where("suppliesWater", true).select("code"))
    .whereRaw("st_dwithin(location::geography, st_point(?, ?, 4326)::geography, ?)", [lon, lat, WATER_WITHIN_M]);

/** The place that a request's `hospitalId` names, which must be a hospital. */
export async function getHospital(db: Db, id: Id): Promise<Place> {
  const place = await findPlace(db, id);
  if (place?.type !== "hospital") throw badField("hospitalId", "not-a-hospital");
  return place;
}
