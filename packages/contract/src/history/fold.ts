import type { Fields } from "../platform/entity.ts";
import type { Id } from "../platform/values.ts";
import { ENTITIES, type EntityName, isEntityName } from "./entities.ts";
import { isRecordName } from "./records.ts";
import type { World } from "./world.ts";

type Entry = { entity: string; id: Id; data: Fields; event?: string };

/**
 * Thrown when an entity's entries don't produce a value that fits its schema. The cause names fields, never their
 * values.
 */
export class FoldError extends Error {
  override name = "FoldError";
  readonly entity: string;
  readonly id: Id;

  constructor({ entity, id }: Pick<Entry, "entity" | "id">, cause: string) {
    super(`The journal entries of ${entity} ${id} do not fold: ${cause}`);
    this.entity = entity;
    this.id = id;
  }
}

function throwError(error: FoldError): never {
  throw error;
}

/** The entries of one entity, merged into one. */
type Combined = Pick<Entry, "entity" | "id" | "data"> & { creates: boolean };

const createsEntity = ({ entity, event, data }: Entry): boolean =>
  "id" in data || (isEntityName(entity) && event === `${entity}.${ENTITIES[entity].events[0]}`);

function combine(entries: Iterable<Entry>): Iterable<Combined> {
  const byEntity = new Map<string, Combined>();
  for (const entry of entries) {
    const key = `${entry.entity} ${entry.id}`;
    const combined = byEntity.get(key) ?? { entity: entry.entity, id: entry.id, data: {}, creates: false };
    Object.assign(combined.data, entry.data);
    combined.creates ||= createsEntity(entry);
    byEntity.set(key, combined);
  }
  return byEntity.values();
}

/**
 * Applies entries in the order given. Entities and maps that no entry touches keep their identity, so screens can tell
 * what has changed. An entity that doesn't fit its schema goes to `report`, which by default throws.
 */
export function fold(world: World, entries: Iterable<Entry>, report: (error: FoldError) => void = throwError): World {
  const changed: { [Name in EntityName]?: Map<Id, unknown> } = {};
  for (const entry of combine(entries)) {
    const { entity: name, id } = entry;
    if (!isEntityName(name)) {
      if (!isRecordName(name)) report(new FoldError(entry, "this release knows no such entity"));
      continue;
    }
    const existing = world[name].get(id);
    const { data: entity, error } = ENTITIES[name].schema.safeParse({ ...existing, ...entry.data, id });
    if (entity) {
      changed[name] ??= new Map<Id, unknown>(world[name]);
      changed[name].set(id, entity);
    } else if (existing || entry.creates) {
      report(new FoldError(entry, `check ${error.issues.map(({ path }) => path.join(".")).join(", ")}`));
    }
    // Otherwise the entry changes an entity outside this world, as a late report on a closed incident does, and is
    // ignored.
  }
  return Object.assign({ ...world }, changed);
}
