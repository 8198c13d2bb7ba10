import type { Action, Id } from "@gripboard/contract";
import { isDue, isOpenAction } from "@gripboard/contract";
import { earliest, latest } from "../../platform/clock.ts";
import type { Merge, RulesFor } from "../../platform/journal/lifecycle.ts";
import { movePart } from "../../platform/journal/lifecycle.ts";
import { lastChangeAt, partsOf } from "../../platform/journal/queries.ts";
import { tableOf } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import { updateProgress } from "../assignments/commands.ts";
import { findEquivalentActions, remainingNeeds, withMore } from "./planning.ts";

export const actionRules: RulesFor<"action"> = {
  /** The survivor keeps one open action of each kind. An action that is planned for later stays apart. */
  async onMerge(merge) {
    const { tx, from, to } = merge;
    for (const action of (await partsOf(tx.db, "action", from.id)).filter(isOpenAction)) {
      const isPlanned = !isDue(action, Date.parse(tx.now));
      const equivalents = (await findEquivalentActions(tx, to.id, action)).filter(
        ({ plannedAt }) => !isPlanned || plannedAt === action.plannedAt,
      );
      const twin = equivalents.find(({ kind }) => kind === action.kind);
      if (twin)
        await mergeAction(
          merge,
          action,
          twin,
          equivalents.filter((other) => other !== twin),
        );
      else await dropDuplicateNeeds(tx, action, equivalents);
    }
    for (const { id } of await partsOf(tx.db, "action", from.id).whereNull("mergedIntoId"))
      await movePart(merge, "action", id);
  },

  /** An incident can't close before all of its actions have ended. */
  async onClose({ tx, incident, observedAt }) {
    const actions = await partsOf(tx.db, "action", incident.id);
    if (actions.some(isOpenAction)) throw new Refusal("incident-has-open-actions");
    const lastEnd = latest(incident.startedAt, ...actions.map(({ endedAt }) => endedAt));
    tx.happenedAfter(observedAt, notBefore(lastEnd, "before-last-action-ended"));
  },
};

/** The twin takes over an action's priority, needs, teams and reports. The action itself stays behind, ended. */
async function mergeAction(merge: Merge, action: Action, twin: Action, others: Action[]): Promise<void> {
  const { tx } = merge;
  const at = latest(merge.at, await lastChangeAt(tx.db, "action", action.id), twin.raisedAt);
  const edits = { ...(await withMore(tx, twin, action, others)), raisedAt: earliest(twin.raisedAt, action.raisedAt) };
  await tx.edit("action", "action.edited", twin, edits);
  for (const name of ["assignment", "report"] as const) {
    const ids: Id[] = await tx.db(tableOf(name)).where("actionId", action.id).orderBy("id").pluck("id");
    for (const id of ids) await movePart(merge, name, id, { actionId: twin.id });
  }
  await tx.change("action", "action.merged", action.id, { state: "cancelled", endedAt: at, mergedIntoId: twin.id }, at);
  await updateProgress(tx, twin.id, at);
}

/** Of one service's actions of different kinds, the most urgent keeps the teams that both ask for. */
async function dropDuplicateNeeds(tx: Tx, incoming: Action, existing: Action[]): Promise<void> {
  const priorities = await selectValues(tx.db, "priorities");
  const urgency = ({ priority }: Action) => priorities.find(({ code }) => code === priority)?.urgency ?? 0;
  const first = existing.filter((action) => urgency(action) <= urgency(incoming));
  const needs = remainingNeeds(incoming.needs, first);
  await tx.edit("action", "action.edited", incoming, { needs });
  for (const action of existing.filter((each) => !first.includes(each)))
    await tx.edit("action", "action.edited", action, { needs: remainingNeeds(action.needs, [{ ...incoming, needs }]) });
}
