import { ENTITY_SCHEMAS, type Entities, type EntityName, isEntityName } from "./entities.ts";
import type { Change, Picture } from "./journal.ts";
import type { Id } from "./values.ts";

/** Every entity that a reader knows of, by kind and id. */
export type World = { [Name in EntityName]: ReadonlyMap<Id, Entities[Name]> };
type Draft = { [Name in EntityName]?: Map<Id, Entities[Name]> };

type Entry = Pick<Change, "entity" | "id" | "data">;

const schemas: {
  [Name in EntityName]: { safeParse(value: unknown): { data?: Entities[Name] } };
} = ENTITY_SCHEMAS;

const byId = <Item extends { id: Id }>(items: Item[]) => new Map(items.map((item) => [item.id, item]));

export function worldOf(picture: Partial<Picture> = {}): World {
  return {
    call: byId(picture.calls ?? []),
    incident: byId(picture.incidents ?? []),
    action: byId(picture.actions ?? []),
    assignment: byId(picture.assignments ?? []),
    report: byId(picture.reports ?? []),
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

  function apply<Name extends EntityName>(name: Name, { id, data }: Entry): void {
    const entities: Map<Id, Entities[Name]> = draft[name] ?? new Map(world[name]);
    const next = schemas[name].safeParse({ ...entities.get(id), ...data, id }).data;
    if (next) Object.assign(draft, { [name]: entities.set(id, next) });
  }

  for (const entry of entries) {
    if (isEntityName(entry.entity)) apply(entry.entity, entry);
  }
  return { ...world, ...draft };
}

/** Drops closed incidents with all that belongs to them, and whatever was dismissed, removed or acknowledged. */
export function withoutClosed(world: World): World {
  const isOpen = (incidentId: Id | null) => incidentId !== null && world.incident.get(incidentId)?.state === "open";
  return {
    incident: only(world.incident, (incident) => isOpen(incident.id)),
    call: only(world.call, (call) => call.state === "unprocessed" || isOpen(call.incidentId)),
    action: only(world.action, (action) => isOpen(action.incidentId)),
    assignment: only(world.assignment, (assignment) => isOpen(assignment.incidentId)),
    report: only(world.report, (report) => isOpen(report.incidentId)),
    drawing: only(world.drawing, (drawing) => !drawing.removedAt),
    signal: only(world.signal, (signal) => !signal.acknowledgedAt),
    team: world.team,
  };
}

function only<Item>(items: ReadonlyMap<Id, Item>, keep: (item: Item) => boolean): ReadonlyMap<Id, Item> {
  const kept = [...items].filter(([, item]) => keep(item));
  return kept.length === items.size ? items : new Map(kept);
}
