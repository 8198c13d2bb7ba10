import type { Change, Picture } from "./journal.ts";
import {
  ENTITY_SCHEMAS,
  type Entities,
  type EntityName,
  isEntityName,
  LIST_OF_PART,
  PART_NAMES,
  type PartName,
} from "./parts.ts";
import type { CountsAndAreas } from "./standing.ts";
import type { Id } from "./values.ts";

/** Every entity that a reader knows of, by kind and id. */
export type World = { [Name in EntityName]: ReadonlyMap<Id, Entities[Name]> };
type Draft = { [Name in EntityName]?: Map<Id, Entities[Name]> };

type Entry = Pick<Change, "entity" | "id" | "data">;

const schemas: {
  [Name in EntityName]: { safeParse(value: unknown): { data?: Entities[Name] } };
} = ENTITY_SCHEMAS;

const byId = <Item extends { id: Id }>(items: Item[]) => new Map(items.map((item) => [item.id, item]));

function eachPart(of: (name: PartName) => ReadonlyMap<Id, Entities[PartName]>): Pick<World, PartName>;
function eachPart(of: (name: PartName) => unknown) {
  return Object.fromEntries(PART_NAMES.map((name) => [name, of(name)]));
}

type Lists = Partial<Omit<Picture, "incidents">> & { incidents?: (Entities["incident"] & Partial<CountsAndAreas>)[] };

export function worldOf(picture: Lists = {}): World {
  return {
    ...eachPart((name) => byId<Entities[PartName]>(picture[LIST_OF_PART[name]] ?? [])),
    incident: byId((picture.incidents ?? []).map(({ counts: _, areas: __, ...incident }) => incident)),
    drawing: byId(picture.drawings ?? []),
    signal: byId(picture.signals ?? []),
    team: byId((picture.teams ?? []).map(({ position: _, ...team }) => team)),
  };
}

/**
 * Applies entries in the order given. Kinds and entities that no entry touches keep their identity.
 * A change to an entity that the world doesn't hold, such as a late report on a closed incident, is passed over.
 */
export function fold(world: World, entries: Iterable<Entry>): World {
  const draft: Draft = {};
  const merged = new Map<string, Entry>();
  for (const { entity, id, data } of entries) {
    const key = `${entity} ${id}`;
    merged.set(key, { entity, id, data: Object.assign(merged.get(key)?.data ?? {}, data) });
  }

  function apply<Name extends EntityName>(name: Name, { id, data }: Entry): void {
    const entities: Map<Id, Entities[Name]> = draft[name] ?? new Map(world[name]);
    const next = schemas[name].safeParse({ ...entities.get(id), ...data, id }).data;
    if (next) Object.assign(draft, { [name]: entities.set(id, next) });
  }

  for (const entry of merged.values()) {
    if (isEntityName(entry.entity)) apply(entry.entity, entry);
  }
  return { ...world, ...draft };
}

/** Drops closed incidents with all that belongs to them, and whatever was dismissed, removed, acknowledged or disbanded. */
export function withoutClosed(world: World): World {
  const isOpen = (incidentId: Id | null) => incidentId !== null && world.incident.get(incidentId)?.state === "open";
  return {
    ...eachPart((name) => filterById<Entities[PartName]>(world[name], (part) => isOpen(part.incidentId))),
    incident: filterById(world.incident, (incident) => isOpen(incident.id)),
    call: filterById(world.call, (call) => call.state === "unprocessed" || isOpen(call.incidentId)),
    drawing: filterById(world.drawing, (drawing) => !drawing.removedAt),
    signal: filterById(world.signal, (signal) => !signal.acknowledgedAt),
    team: filterById(world.team, (team) => !team.disbandedAt),
  };
}

export function filterById<Item>(items: ReadonlyMap<Id, Item>, keep: (item: Item) => boolean): ReadonlyMap<Id, Item> {
  return [...items.values()].every((item) => keep(item)) ? items : new Map([...items].filter(([, item]) => keep(item)));
}
