import type { BodyOf, Id } from "@gripboard/contract";
import { insertRow } from "../database/sql.ts";
import type { Tx } from "../journal/tx.ts";
import { checkChoice } from "../lookups/queries.ts";

export async function addPlace(tx: Tx, place: BodyOf<"createPlace">): Promise<{ id: Id }> {
  await checkChoice(tx.db, "place-types", place.type, "type");
  await checkChoice(tx.db, "services", place.service, "service");
  const id = await insertRow(tx.db, "places", place);
  await tx.audit("place.added", id, place);
  return { id };
}

/** Makes the places follow the maps in service. One that has left the map stays while a record refers to it. */
export async function adoptPlacesOfMap(tx: Tx, mapId: Id): Promise<void> {
  await tx.db.raw(
    `insert into places (source_key, type, service, name, location)
     select distinct on (source_key) source_key, type, service, name, location from map_places where map_id = ?
     on conflict (source_key) do update
       set (type, service, name, location) = (excluded.type, excluded.service, excluded.name, excluded.location)`,
    mapId,
  );
  await tx.db.raw(
    `delete from places
     where source_key is not null
       and not exists (select from teams where places.id in (station_id, standby_station_id))
       and not exists (select from assignments where hospital_id = places.id)
       and not exists (select from links where place_id = places.id)
       and not exists (
         select from map_places join maps on maps.id = map_id where in_service and source_key = places.source_key
       )`,
  );
}
