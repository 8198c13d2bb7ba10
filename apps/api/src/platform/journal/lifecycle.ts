import type {
  Definitions,
  Entities,
  EntityName,
  EntityNameWith,
  Id,
  Incident,
  Instant,
  JournalEvent,
  Team,
} from "@gripboard/contract";
import { ENTITIES, ENTITY_NAMES } from "@gripboard/contract";
import { latest } from "../clock.ts";
import { endAll } from "./periods.ts";
import { lastChangeAt, partsOf } from "./queries.ts";
import type { Tx } from "./tx.ts";

/* What becomes of each entity when its incident is merged, closed or reopened, or its team is disbanded. */

export type Merge = {
  tx: Tx;
  from: Incident;
  to: Incident;
  at: Instant;
  /** For each part that stayed behind as a double, by `name id`: the survivor's part that takes over, if there is one. */
  successors: Map<`${EntityName} ${Id}`, Id | null>;
};

/** `observedAt` is the time that the request claimed, if it claimed one. */
export type Closing = { tx: Tx; incident: Incident; at: Instant; observedAt: Instant | undefined };

export type Reopening = { tx: Tx; incident: Incident; closedAt: Instant; at: Instant };

export type Disbanding = { tx: Tx; team: Team; at: Instant };

type Occasions = { onMerge: Merge; onClose: Closing; onReopen: Reopening; onDisband: Disbanding };

type Rules = { [Occasion in keyof Occasions]: (details: Occasions[Occasion]) => Promise<void> };

/** The rules that an entity's definition marks as `custom`. */
export type RulesFor<Name extends EntityName> = Pick<
  Rules,
  { [Occasion in keyof Occasions]: Definitions[Name][Occasion] extends "custom" ? Occasion : never }[keyof Occasions]
>;

/** The custom rules of all entities. One that a definition asks for can't be left out. */
export type LifecycleRules = {
  [Name in EntityName as keyof RulesFor<Name> extends never ? never : Name]: RulesFor<Name>;
};

/** The entities that can go to another incident. */
type MovableName = { [Name in EntityName]: `${Name}.moved` extends JournalEvent ? Name : never }[EntityName];

/** Gives a part to the survivor, though never at a time before it came to the incident that it leaves. */
export async function movePart<Name extends MovableName>(
  merge: Merge,
  name: Name,
  id: Id,
  changes?: Partial<Entities[Name]>,
): Promise<void>;
export async function movePart({ tx, to, at }: Merge, name: MovableName, id: Id, changes = {}): Promise<void> {
  const movedAt = latest(at, await lastChangeAt(tx.db, name, id, "incidentId"));
  await tx.change(name, `${name}.moved`, id, { incidentId: to.id, ...changes }, movedAt);
}

export async function moveAll(merge: Merge, name: MovableName): Promise<void> {
  for (const { id } of await partsOf(merge.tx.db, name, merge.from.id)) await movePart(merge, name, id);
}

const chooses = <Occasion extends keyof Occasions, Choice extends string>(
  name: EntityName,
  occasion: Occasion,
  choice: Choice,
): name is EntityNameWith<Record<Occasion, Choice>> => ENTITIES[name][occasion] === choice;

/** Walks the entities in the order of their definitions, so a rule may count on those of the entities before it. */
export function createLifecycle(custom: LifecycleRules) {
  const rules: { [Name in EntityName]?: Partial<Rules> } = custom;
  return {
    async merge(details: Omit<Merge, "successors">): Promise<void> {
      const merge: Merge = { ...details, successors: new Map() };
      for (const name of ENTITY_NAMES) {
        if (chooses(name, "onMerge", "move")) await moveAll(merge, name);
        await rules[name]?.onMerge?.(merge);
      }
    },

    async close(closing: Closing): Promise<void> {
      const { tx, incident, at } = closing;
      for (const name of ENTITY_NAMES) {
        if (chooses(name, "onClose", "end")) await endAll(tx, name, { incidentId: incident.id }, at);
        await rules[name]?.onClose?.(closing);
      }
    },

    async reopen(reopening: Reopening): Promise<void> {
      for (const name of ENTITY_NAMES) await rules[name]?.onReopen?.(reopening);
    },

    async disband(disbanding: Disbanding): Promise<void> {
      const { tx, team, at } = disbanding;
      for (const name of ENTITY_NAMES) {
        if (chooses(name, "onDisband", "end")) await endAll(tx, name, { teamId: team.id }, at);
        await rules[name]?.onDisband?.(disbanding);
      }
    },
  };
}

export type EntityLifecycle = ReturnType<typeof createLifecycle>;
