import type { Id, Place } from "@gripboard/contract";
import { columns, type Db } from "../database/sql.ts";

export const selectPlaces = (db: Db) => db("places").select(columns(db, ["id", "name", "type", "service", "location"]));

export const findPlace = (db: Db, id: Id): Promise<Place | undefined> => selectPlaces(db).where("id", id).first();
