import { type Id, type LonLat, type NearPlace, type Place, place } from "@gripboard/contract";
import { columns, type Db } from "../../platform/database/sql.ts";

const selectEvenRemoved = (db: Db) => db("places").select(columns(db, Object.keys(place.shape)));

export const selectPlaces = (db: Db) => selectEvenRemoved(db).whereNot("removed", true);

export const findPlace = (db: Db, id: Id): Promise<Place | undefined> => selectPlaces(db).where("id", id).first();

/** For a record that refers to it. */
export const findEvenRemoved = (db: Db, id: Id): Promise<Place | undefined> =>
  selectEvenRemoved(db).where("id", id).first();

const LISTED = 8;
const WATER_WITHIN_M = 2000;

export const nearestPlaces = (db: Db, [lon, lat]: LonLat) =>
  selectPlaces(db)
    .select<NearPlace[]>(db.raw("st_distancesphere(location, st_point(?, ?, 4326))::integer as metres", [lon, lat]))
    .orderBy(["metres", "id"])
    .limit(LISTED);

export const nearestWater = (db: Db, [lon, lat]: LonLat): Promise<NearPlace[]> =>
  nearestPlaces(db, [lon, lat])
    .whereIn("type", db("placeTypes").where("suppliesWater", true).select("code"))
    .whereRaw("st_dwithin(location::geography, st_point(?, ?, 4326)::geography, ?)", [lon, lat, WATER_WITHIN_M]);
