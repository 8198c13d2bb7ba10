import type { MapExtract } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";

/** A condition for any table that holds part of a map. */
export const IN_SERVICE = "map_id in (select id from maps where in_service)";

export const listMaps = (db: Db): Promise<MapExtract[]> =>
  db("maps")
    .select("name", "bounds", "importedAt", "roads", "addresses", "places")
    .where({ inService: true })
    .orderBy("name");
