import type { Entities, EntityName, Id, Instant } from "@gripboard/contract";
import { incidentIdOf } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { Refusal } from "../refusal.ts";
import { hasValue } from "./changes.ts";
import { withCircles } from "./circles.ts";
import { selectEntries } from "./entries.ts";
import { presentEntity } from "./privacy.ts";
import type { Reader } from "./reader.ts";
import { getEntity, selectEntities } from "./tables.ts";

/** One entity as it is now, in the shape that leaves the API. */
export async function showEntity<Name extends EntityName>(
  db: Db,
  name: Name,
  id: Id,
  reader: Reader,
): Promise<Entities[Name]> {
  return presentEntity(name, await getEntity(db, name, id), await withCircles(db, reader, [{ entity: name, id }]));
}

/** Refuses edits that would replace details which are closed to the editor's services. */
export async function refuseBlindEdits(db: Db, name: EntityName, id: Id, edits: object, editor: Reader) {
  if (!editor.services) return;
  const stored = await getEntity(db, name, id);
  const shown = await showEntity(db, name, id, { ...editor, incidentId: incidentIdOf(name, stored), given: undefined });
  const isBlind = (field: string) => !(field in shown) && hasValue(Reflect.get(stored, field));
  if (Object.keys(edits).some(isBlind)) throw new Refusal("closed-to-you");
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
