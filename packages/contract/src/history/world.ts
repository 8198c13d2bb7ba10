import type { Lifespan } from "../platform/entity.ts";
import type { Id } from "../platform/values.ts";
import { ENTITIES, ENTITY_NAMES, type Entities, type EntityName, type Lists } from "./entities.ts";

/** Every entity that a reader knows of, by name and id. */
export type World = { [Name in EntityName]: ReadonlyMap<Id, Entities[Name]> };

type AnyEntity = Entities[EntityName];

function makeWorld(entitiesOf: (name: EntityName) => ReadonlyMap<Id, AnyEntity>): World;
function makeWorld(entitiesOf: (name: EntityName) => unknown) {
  return Object.fromEntries(ENTITY_NAMES.map((name) => [name, entitiesOf(name)]));
}

const byId = (entities: AnyEntity[]) => new Map(entities.map((entity) => [entity.id, entity]));

/**
 * Strips the counts, areas and positions that a picture adds to entities, since those change without a journal entry.
 */
function withOwnFields(name: EntityName, entities: AnyEntity[]): AnyEntity[] {
  const added = Object.keys(entities[0] ?? {}).filter((field) => !(field in ENTITIES[name].schema.shape));
  if (added.length === 0) return entities;
  return entities.map((entity) => {
    const copy = { ...entity };
    for (const field of added) Reflect.deleteProperty(copy, field);
    return copy;
  });
}

/** Builds a world from a picture, or from some of its lists. */
export const worldOf = (lists: Partial<Lists> = {}): World =>
  makeWorld((name) => byId(withOwnFields(name, Reflect.get(lists, ENTITIES[name].picture.list) ?? [])));

/** Adds the entities that a world lacks. Those that it has are left as they are. */
export const withMissing = (world: World, more: World): World =>
  makeWorld((name) =>
    more[name].size > 0
      ? new Map<Id, AnyEntity>([...more[name], ...world[name]].sort(([a], [b]) => a - b))
      : world[name],
  );

/** The incident that an entity is, or belongs to. */
export function incidentIdOf(name: EntityName, entity: AnyEntity): Id | null {
  if (name === "incident") return entity.id;
  return "incidentId" in entity ? entity.incidentId : null;
}

export const isAlive = (lifespan: Pick<Lifespan<object>, "while">, entity: AnyEntity): boolean =>
  Object.entries(lifespan.while).every(([field, value]) => Reflect.get(entity, field) === value);

/** Drops what has left the picture: closed incidents with their parts, and entities whose own lifespan is over. */
export function withoutClosed(world: World): World {
  const isOpen = (incidentId: Id | null) => incidentId !== null && world.incident.get(incidentId)?.state === "open";
  return filterWorld(world, (name, entity) => {
    const { withIncident, lifespan } = ENTITIES[name].picture;
    return (withIncident && isOpen(incidentIdOf(name, entity))) || Boolean(lifespan && isAlive(lifespan, entity));
  });
}

export const filterWorld = (world: World, keep: (name: EntityName, entity: AnyEntity) => boolean): World =>
  makeWorld((name) => filterById<AnyEntity>(world[name], (entity) => keep(name, entity)));

/** Returns the same map object when everything is kept, so that a screen needn't redraw. */
export function filterById<Item>(items: ReadonlyMap<Id, Item>, keep: (item: Item) => boolean): ReadonlyMap<Id, Item> {
  return [...items.values()].every((item) => keep(item)) ? items : new Map([...items].filter(([, item]) => keep(item)));
}
