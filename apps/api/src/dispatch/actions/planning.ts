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
  priorityLike,
} from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { join, SLASH } from "../incidents/joined-text.ts";
import { loadPlanLists } from "../response-plans/queries.ts";
import { checkAction } from "./checks.ts";
import { raiseAction } from "./commands.ts";
import { NOT_HELD, urgencyOf } from "./queries.ts";

/*
 * An incident's actions for one service are counted together, so that further calls, scaling and merging don't ask for
 * the same teams twice.
 */

/** Finds the open actions of the same service, leaving out those that are planned for later than the wanted one. */
export async function findEquivalentActions(
  tx: Tx,
  incidentId: Id,
  wanted: Pick<NewAction, "kind" | "plannedAt">,
): Promise<Action[]> {
  const { service } = await getValue(tx.db, "action-kinds", wanted.kind);
  const kinds = tx.db("actionKinds").select("code").where({ service });
  const actions = await selectEntities(tx.db, "action").where({ incidentId }).whereIn("kind", kinds);
  const neededMs = Date.parse(latest(tx.now, wanted.plannedAt ?? null));
  return actions.filter((action) => isOpenAction(action) && isDue(action, neededMs));
}

/** An open action that another service has taken over. A second call about the same tree must not raise it anew. */
const findGivenAway = async (tx: Tx, incidentId: Id, formerKind: string): Promise<Action | undefined> =>
  (await selectEntities(tx.db, "action").where({ incidentId, formerKind })).find(isOpenAction);

const teamsNeeded = (type: string, actions: Pick<Action, "needs">[]): number =>
  actions.flatMap(({ needs }) => needs).reduce((sum, need) => sum + (need.type === type ? need.count : 0), 0);

/** Subtracts the teams that other actions already ask for. */
export const remainingNeeds = (needs: Need[], others: Action[]): Need[] =>
  needs.map(({ type, count }) => ({ type, count: count - teamsNeeded(type, others) })).filter(({ count }) => count > 0);

/** The edits by which an action also does what `wanted` asks, apart from the teams that the `others` ask for. */
export async function withMore(
  tx: Tx,
  existing: Action,
  wanted: NewAction,
  others: Action[],
): Promise<Partial<Action>> {
  const { priority = existing.priority } = wanted;
  const isMoreUrgent = (await urgencyOf(tx.db, priority)) < (await urgencyOf(tx.db, existing.priority));
  const extraNeeds = remainingNeeds(wanted.needs ?? [], [existing, ...others]);
  const types = new Set([...existing.needs, ...extraNeeds].map(({ type }) => type));
  const { takesAddressKind } = await getValue(tx.db, "action-kinds", existing.kind);
  return {
    ...(isMoreUrgent && { priority, ...NOT_HELD }),
    needs: [...types].map((type) => ({ type, count: teamsNeeded(type, [existing, { needs: extraNeeds }]) })),
    diagnosis: join(existing.diagnosis, wanted.diagnosis, SLASH),
    addressKind: existing.addressKind ?? (takesAddressKind ? wanted.addressKind : null),
  };
}

/** Raises the actions that an incident lacks. An existing action gets any extra teams and higher priority instead. */
export async function ensureActions(tx: Tx, incident: Incident, wanted: NewAction[], at: Instant): Promise<void> {
  const raisedIds: Id[] = [];
  for (const [index, action] of wanted.entries()) {
    const path = `actions.${index}.`;
    await checkAction(tx.db, action, path);
    const [existing, ...others] = (await findEquivalentActions(tx, incident.id, action))
      .filter(({ id }) => !raisedIds.includes(id))
      .sort((a, b) => Number(b.kind === action.kind) - Number(a.kind === action.kind));
    const givenAway = existing ? undefined : await findGivenAway(tx, incident.id, action.kind);
    if (givenAway) {
      const priority = priorityLike(action.priority ?? givenAway.priority, givenAway.kind, await loadPlanLists(tx.db));
      const edits = await withMore(tx, givenAway, { kind: givenAway.kind, priority }, []);
      await tx.edit("action", "action.edited", givenAway, edits, latest(at, givenAway.raisedAt));
      continue;
    }
    if (!existing) {
      raisedIds.push((await raiseAction(tx, incident, action, at, path)).id);
      continue;
    }

    await tx.edit(
      "action",
      "action.edited",
      existing,
      await withMore(tx, existing, action, others),
      latest(at, existing.raisedAt),
    );
  }
}

/** Reduces the actions' needs to a smaller plan after scaling down. Assigned teams stay until they are released. */
export async function trimActions(
  tx: Tx,
  incidentId: Id,
  plan: Pick<PlannedAction, "kind" | "needs">[],
  at: Instant,
): Promise<void> {
  for (const planned of plan) {
    const kept: Action[] = [];
    for (const action of await findEquivalentActions(tx, incidentId, planned)) {
      const needs = remainingNeeds(planned.needs, kept).filter(({ type }) => teamsNeeded(type, [action]) > 0);
      await tx.edit("action", "action.edited", action, { needs }, latest(at, action.raisedAt));
      kept.push({ ...action, needs });
    }
  }
}
