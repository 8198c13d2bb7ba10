import { z } from "zod";
import { commandEntities } from "../command/index.ts";
import { dispatchEntities } from "../dispatch/index.ts";
import { hazmatEntities } from "../hazmat/index.ts";
import { organisationEntities } from "../organisation/index.ts";
import type { EntityDefinition } from "../platform/entity.ts";
import { keysOf } from "../platform/typed-keys.ts";

const definitions = { ...organisationEntities, ...dispatchEntities, ...commandEntities, ...hazmatEntities };

/** The definitions with their exact types, from which other types follow. */
export type Definitions = typeof definitions;
export type EntityName = keyof Definitions;
export type Entities = { [Name in EntityName]: z.output<Definitions[Name]["schema"]> };

/** The fields for creating an entity. A field with a default may be left out. */
export type NewEntity<Name extends EntityName> = Omit<z.input<Definitions[Name]["schema"]>, "id">;

/** The entities that can be replayed. An entity's state at any instant is the fold of its journal entries. */
export const ENTITIES: Record<EntityName, EntityDefinition> = definitions;

export const ENTITY_NAMES = keysOf(ENTITIES);

export const isEntityName = (name: string): name is EntityName => Object.hasOwn(ENTITIES, name);

/** The names of the entities whose definitions match `Values`. */
export type EntityNameWith<Values> = {
  [Name in EntityName]: Definitions[Name] extends Values ? Name : never;
}[EntityName];

/** The entities that are in the picture as long as their incident is. */
export type PartName = EntityNameWith<{ picture: { withIncident: true } }>;

export const PART_NAMES = ENTITY_NAMES.filter((name): name is PartName => ENTITIES[name].picture.withIncident);

/** The entities that a desk loads at the start. It loads an incident's other parts when it opens that incident. */
export type OverviewName = EntityNameWith<{ desks: "all" | "region" }>;

export const OVERVIEW_NAMES = ENTITY_NAMES.filter((name): name is OverviewName => ENTITIES[name].desks !== "opened");

/** The parts that bring their incident into every region's overview. */
export const PARTS_FOR_ALL_DESKS = PART_NAMES.filter((name) => ENTITIES[name].desks === "all");

type ListName<Name extends EntityName> = Definitions[Name]["picture"]["list"];

/** Each entity's list, under the name that it has in the picture. */
export type Lists<Names extends EntityName = EntityName> = { [Name in Names as ListName<Name>]: Entities[Name][] };

export function listsOf<Names extends EntityName>(
  names: Names[],
  listOf: <Name extends Names>(name: Name) => Entities[Name][],
): Lists<Names>;
export function listsOf(names: EntityName[], listOf: (name: EntityName) => unknown) {
  return Object.fromEntries(names.map((name) => [ENTITIES[name].picture.list, listOf(name)]));
}

export const partLists = (listOf: <Name extends PartName>(name: Name) => Entities[Name][]): Lists<PartName> =>
  listsOf(PART_NAMES, listOf);

export function listSchemasOf<Names extends EntityName>(
  names: Names[],
): { [Name in Names as ListName<Name>]: z.ZodArray<Definitions[Name]["schema"]> };
export function listSchemasOf(names: EntityName[]) {
  return Object.fromEntries(names.map((name) => [ENTITIES[name].picture.list, z.array(ENTITIES[name].schema)]));
}
