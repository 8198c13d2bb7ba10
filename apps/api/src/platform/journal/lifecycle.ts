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
  /**
   * For each part that wasn't moved because it is a duplicate, keyed by `name id`: the id of the part that replaces it
   * in the surviving incident, if there is one.
   */
  successors: Map<`${EntityName} ${Id}`, Id | null>;
};

/** `observedAt` is the time that the request claimed, if it claimed one. */
export type Closing = { tx: Tx; incident: Incident; at: Instant; observedAt: Instant | undefined };

export type Reopening = { tx: Tx; incident: Incident; closedAt: Instant; at: Instant };

export type Disbanding = { tx: Tx; team: Team; at: Instant };

type LifecycleEvents = { onMerge: Merge; onClose: Closing; onReopen: Reopening; onDisband: Disbanding };

type Rules = { [Hook in keyof LifecycleEvents]: (details: LifecycleEvents[Hook]) => Promise<void> };

/** The rules that an entity's definition marks as `custom`. */
export type RulesFor<Name extends EntityName> = Pick<
  Rules,
  { [Hook in keyof LifecycleEvents]: Definitions[Name][Hook] extends "custom" ? Hook : never }[keyof LifecycleEvents]
>;

/** The custom rules of all entities. Leaving out a rule that a definition marks as `custom` is a type error. */
export type LifecycleRules = {
  [Name in EntityName as keyof RulesFor<Name> extends never ? never : Name]: RulesFor<Name>;
};

/** The entities that can go to another incident. */
type MovableName = { [Name in EntityName]: `${Name}.moved` extends JournalEvent ? Name : never }[EntityName];

/** Moves a part to the surviving incident. The move is never dated before the part joined its current incident. */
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

const hasPolicy = <Hook extends keyof LifecycleEvents, Policy extends string>(
  name: EntityName,
  hook: Hook,
  policy: Policy,
): name is EntityNameWith<Record<Hook, Policy>> => ENTITIES[name][hook] === policy;

/** Rules run in the order of the entity definitions, so a rule can rely on those of earlier entities having run. */
export function createLifecycle(custom: LifecycleRules) {
  const rules: { [Name in EntityName]?: Partial<Rules> } = custom;
  return {
    async merge(details: Omit<Merge, "successors">): Promise<void> {
      const merge: Merge = { ...details, successors: new Map() };
      for (const name of ENTITY_NAMES) {
        if (hasPolicy(name, "onMerge", "move")) await moveAll(merge, name);
        await rules[name]?.onMerge?.(merge);
      }
    },

    async close(closing: Closing): Promise<void> {
      const { tx, incident, at } = closing;
      for (const name of ENTITY_NAMES) {
        if (hasPolicy(name, "onClose", "end")) await endAll(tx, name, { incidentId: incident.id }, at);
        await rules[name]?.onClose?.(closing);
      }
    },

    async reopen(reopening: Reopening): Promise<void> {
      for (const name of ENTITY_NAMES) await rules[name]?.onReopen?.(reopening);
    },

    async disband(disbanding: Disbanding): Promise<void> {
      const { tx, team, at } = disbanding;
      for (const name of ENTITY_NAMES) {
        if (hasPolicy(name, "onDisband", "end")) await endAll(tx, name, { teamId: team.id }, at);
        await rules[name]?.onDisband?.(disbanding);
      }
    },
  };
}

export type EntityLifecycle = ReturnType<typeof createLifecycle>;
