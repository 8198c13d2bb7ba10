import {
  type Action,
  type Id,
  type Incident,
  type Instant,
  isDue,
  isOpenAction,
  type Need,
  type NewAction,
  type PlannedAction,
} from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { checkAction } from "./checks.ts";
import { raiseAction } from "./commands.ts";
import { urgencyOf } from "./queries.ts";

/* One service's work on an incident counts together, however many callers, scales or merges asked for it. */

/** The open actions that already do what is wanted. One that is planned for later can't stand in for help now. */
async function actionsLike(tx: Tx, incidentId: Id, wanted: Pick<NewAction, "kind" | "plannedAt">): Promise<Action[]> {
  const { service } = await getValue(tx.db, "action-kinds", wanted.kind);
  const kinds = tx.db("actionKinds").select("code").where({ service });
  const actions = await selectEntities(tx.db, "action").where({ incidentId }).whereIn("kind", kinds);
  const neededMs = Date.parse(latest(tx.now, wanted.plannedAt ?? null));
  return actions.filter((action) => isOpenAction(action) && isDue(action, neededMs));
}

const countOf = (type: string, actions: Pick<Action, "needs">[]): number =>
  actions.flatMap(({ needs }) => needs).reduce((sum, need) => sum + (need.type === type ? need.count : 0), 0);

/** What is left of some needs after what other actions already ask for. */
const remainingNeeds = (needs: Need[], others: Action[]): Need[] =>
  needs.map(({ type, count }) => ({ type, count: count - countOf(type, others) })).filter(({ count }) => count > 0);

/** Raises the actions that an incident lacks. One that it has gets the teams and the urgency that it lacks. */
export async function ensureActions(tx: Tx, incident: Incident, wanted: NewAction[], at: Instant): Promise<void> {
  const raised: Id[] = [];
  for (const [index, action] of wanted.entries()) {
    const path = `actions.${index}.`;
    await checkAction(tx.db, action, path);
    const [held, ...others] = (await actionsLike(tx, incident.id, action)).filter(({ id }) => !raised.includes(id));
    if (!held) {
      raised.push((await raiseAction(tx, incident, action, at, path)).id);
      continue;
    }

    const { priority = held.priority } = action;
    const moreUrgent = (await urgencyOf(tx.db, priority)) < (await urgencyOf(tx.db, held.priority));
    const more = remainingNeeds(action.needs ?? [], [held, ...others]);
    const types = new Set([...held.needs, ...more].map(({ type }) => type));
    const edits = {
      priority: moreUrgent ? priority : undefined,
      needs: [...types].map((type) => ({ type, count: countOf(type, [held, { needs: more }]) })),
      diagnosis: held.diagnosis ?? (action.diagnosis || undefined),
    };
    await tx.edit("action", "action.edited", held, edits, latest(at, held.raisedAt));
  }
}

/** After scaling down, no more is asked for than the smaller plan. Teams that were sent stay until they are released. */
export async function trimActions(
  tx: Tx,
  incidentId: Id,
  plan: Pick<PlannedAction, "kind" | "needs">[],
  at: Instant,
): Promise<void> {
  for (const planned of plan) {
    const kept: Action[] = [];
    for (const action of await actionsLike(tx, incidentId, planned)) {
      const needs = remainingNeeds(planned.needs, kept).filter(({ type }) => countOf(type, [action]) > 0);
      await tx.edit("action", "action.edited", action, { needs }, latest(at, action.raisedAt));
      kept.push({ ...action, needs });
    }
  }
}

/** Before a merge: an action goes along asking only for what the survivor doesn't ask for yet. */
export async function dropDuplicateNeeds(tx: Tx, fromId: Id, survivorId: Id): Promise<void> {
  for (const action of (await selectEntities(tx.db, "action").where("incidentId", fromId)).filter(isOpenAction)) {
    await tx.edit("action", "action.edited", action, {
      needs: remainingNeeds(action.needs, await actionsLike(tx, survivorId, action)),
    });
  }
}
