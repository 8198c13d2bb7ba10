import type { Entities, EntityName, Id, Instant } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { selectEntries } from "./entries.ts";
import { presentEntity, type Reader } from "./privacy.ts";
import { getEntity, selectEntities } from "./tables.ts";

/** One entity as it is now, in the shape that leaves the API. */
export async function showEntity<Name extends EntityName>(
  db: Db,
  name: Name,
  id: Id,
  reader: Reader,
): Promise<Entities[Name]> {
  return presentEntity(name, await getEntity(db, name, id), reader);
}

/** Returns the observed time of a field's last change. A backdated change of state must not be earlier than this. */
export async function lastChangeAt(db: Db, entity: EntityName, id: Id, field = "state"): Promise<Instant | null> {
  const [entry] = await selectEntries(db)
    .where({ entity, entityId: id })
    .whereRaw("jsonb_exists(data, ?)", field)
    .orderBy("observedAt", "desc")
    .limit(1);
  return entry?.observedAt ?? null;
}

/** Selects the entities of one kind that currently belong to an incident. */
export const partsOf = <Name extends EntityName>(db: Db, name: Name, incidentId: Id) =>
  selectEntities(db, name).where("incidentId", incidentId);
