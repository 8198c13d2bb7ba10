import type { Entities, EntityName, Fields, Id, Instant } from "@gripboard/contract";
import { ENTITIES, ENTITY_NAMES, isAlive } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { rowsOf } from "../database/sql.ts";
import { selectEntities } from "./tables.ts";

/* An entity with a lifespan can be in the picture by itself, and not only as a part of an open incident. */

/**
 * Teams are left out: they last for years and get status entries for every trip, so their history has its own queries.
 */
export const NAMES_WITH_LIFESPAN = ENTITY_NAMES.filter((name) => name !== "team" && ENTITIES[name].picture.lifespan);

const lifespanOf = (name: EntityName) =>
  NAMES_WITH_LIFESPAN.includes(name) ? ENTITIES[name].picture.lifespan : undefined;

export function affectsLifespan(name: EntityName, changes: Fields): boolean {
  const lifespan = lifespanOf(name);
  if (!lifespan) return false;
  return Object.keys(changes).some(
    (field) => field in lifespan.while || field === lifespan.from || field === lifespan.until,
  );
}

/**
 * Stores the period in which an entity may have been in the picture. The period runs until the end was recorded, rather
 * than until it happened, so that it also covers `knownAt` queries for the time in between.
 */
export async function trackLifespans(db: Db, name: EntityName, entities: Entities[EntityName][], now: Instant) {
  const lifespan = lifespanOf(name);
  if (!lifespan) return;
  const rows = entities.map((entity) => {
    const lapsesAt = lifespan.until ? Reflect.get(entity, lifespan.until) : null;
    const end = isAlive(lifespan, entity) ? lapsesAt : now;
    const period = db.raw("tstzrange(?, ?, '[]')", [Reflect.get(entity, lifespan.from), end]);
    return { entity: name, entityId: entity.id, period };
  });
  await db("lifespans").insert(rows).onConflict(["entity", "entityId"]).merge();
}

export const aliveBetween = (db: Db, from: Instant, to: Instant) =>
  rowsOf<{ entity: string; id: Id }>(
    db,
    "select entity, entity_id as id from lifespans where period && tstzrange(:from, :to, '[]')",
    { from, to },
  );

/** Selects the entities of one kind that are in the picture now because of their own lifespan. */
export function selectAlive<Name extends EntityName>(db: Db, name: Name, now: Instant) {
  const lifespan = ENTITIES[name].picture.lifespan;
  if (!lifespan) throw new Error(`A ${name} has no lifespan of its own`);
  const query = selectEntities(db, name);
  query.where(lifespan.while);
  if (lifespan.until) query.whereRaw("(:until: is null or :until: > :now)", { until: lifespan.until, now });
  return query;
}
