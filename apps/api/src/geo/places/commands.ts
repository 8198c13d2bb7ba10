import type { BodyOf, Id } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { insertRow, toRow } from "../../platform/database/sql.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice } from "../../platform/lookups/queries.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import { checkAttachment } from "../regions/rules.ts";
import { findPlace } from "./queries.ts";

export async function addPlace(tx: Tx, place: BodyOf<"createPlace">): Promise<{ id: Id }> {
  await checkChoice(tx.db, "place-types", place.type, "type");
  await checkChoice(tx.db, "services", place.service, "service");
  await checkAttachment(tx.db, place);
  const id = await insertRow(tx.db, "places", place);
  await tx.audit("place.added", id, place);
  return { id };
}

async function refuseIfStationOfTeam(tx: Tx, id: Id): Promise<void> {
  const team = await tx
    .db("teams")
    .whereNull("disbandedAt")
    .whereRaw("? in (station_id, standby_station_id)", id)
    .first("callSign");
  if (team) throw new Refusal("place-in-use", team);
}

export async function editPlace(tx: Tx, id: Id, edits: BodyOf<"editPlace">): Promise<void> {
  const place = found(await findPlace(tx.db, id), "place");
  const changes = changesIn(edits, place);
  if (Object.keys(changes).length === 0) return;
  await checkChoice(tx.db, "place-types", changes.type, "type");
  await checkChoice(tx.db, "services", changes.service, "service");
  await checkAttachment(tx.db, changes, place);
  if (changes.type) await refuseIfStationOfTeam(tx, id);
  const { edited } = await tx.db("places").where({ id }).first("edited");
  await tx
    .db("places")
    .where({ id })
    .update(toRow(tx.db, { ...changes, edited: [...new Set([...edited, ...Object.keys(changes)])] }));
  await tx.audit("place.edited", id, changes);
}

export async function removePlace(tx: Tx, id: Id): Promise<void> {
  const { name, type } = found(await findPlace(tx.db, id), "place");
  await refuseIfStationOfTeam(tx, id);
  await tx.db("places").where({ id }).update({ removed: true });
  await tx.audit("place.removed", id, { name, type });
}

const COLUMNS_FROM_MAP = {
  type: "type",
  service: "service",
  name: "name",
  location: "location",
  hasEmergencyDepartment: "has_emergency_department",
};

const SET_UNEDITED_FIELDS = Object.entries(COLUMNS_FROM_MAP)
  .map(
    ([field, column]) =>
      `${column} = case when places.edited @> '"${field}"' then places.${column} else excluded.${column} end`,
  )
  .join(", ");

/** Updates the places from a map that has come into service. */
export async function syncPlacesFromMap(db: Db, mapId: Id): Promise<void> {
  await db.raw(
    `insert into places (source_key, ${Object.values(COLUMNS_FROM_MAP)})
     select distinct on (source_key) source_key, ${Object.values(COLUMNS_FROM_MAP)} from map_places
     where map_id = ? and type in (select code from place_types)
     on conflict (source_key) do update set ${SET_UNEDITED_FIELDS}`,
    mapId,
  );
  await deletePlacesOfNoMap(db);
}

/** A place that is no longer on any map is deleted, unless it was edited or something refers to it. */
export async function deletePlacesOfNoMap(db: Db): Promise<void> {
  await db.raw(
    `delete from places
     where source_key is not null and edited = '[]' and not removed
       and not exists (select from teams where places.id in (station_id, standby_station_id))
       and not exists (select from assignments where hospital_id = places.id)
       and not exists (select from links where place_id = places.id)
       and not exists (
         select from map_places join maps on maps.id = map_id where in_service and source_key = places.source_key
       )`,
  );
}
