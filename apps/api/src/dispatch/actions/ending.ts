import type { Action, BodyOf, Id, Instant } from "@gripboard/contract";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import { endAssignment } from "../assignments/commands.ts";
import { lastStepAt } from "../assignments/queries.ts";
import { carryOnRounds } from "../rounds/carry-on.ts";
import { getOpenAction, serviceOf } from "./queries.ts";

export async function finishAction(tx: Tx, id: Id, { result: code, observedAt }: BodyOf<"finishAction">) {
  const action = await getOpenAction(tx.db, id);
  const result = await chooseValue(tx.db, "action-results", code, "result");
  if (result.service && result.service !== (await serviceOf(tx.db, action))) {
    throw badField("result", "result-of-other-service", { code });
  }
  return endAction(tx, action, { state: "finished", result: code }, observedAt);
}

export const cancelAction = async (tx: Tx, id: Id, observedAt?: Instant): Promise<Action> =>
  endAction(tx, await getOpenAction(tx.db, id), { state: "cancelled" }, observedAt);

type Ending = { state: "finished"; result: string } | { state: "cancelled" };

/** Also releases a team whose job was entered afterwards, and so far runs until the team's next one. */
async function endAction(tx: Tx, action: Action, ending: Ending, observedAt?: Instant): Promise<Action> {
  const stepLimit = notBefore(await lastChangeAt(tx.db, "action", action.id), "before-action-step");
  const assignments = await selectEntities(tx.db, "assignment")
    .where("actionId", action.id)
    .whereRaw("(ended_at is null or ended_at > ?)", tx.happenedAfter(observedAt, stepLimit));
  const limits = assignments.map((assignment) =>
    notBefore(lastStepAt(assignment), "before-named-last-status", { callSign: assignment.callSign }),
  );
  const at = tx.happenedAfter(observedAt, ...limits);
  for (const assignment of assignments) await endAssignment(tx, assignment, "available", at);
  const ended = await tx.change("action", `action.${ending.state}`, action.id, { ...ending, endedAt: at }, at);
  await carryOnRounds(tx, { actionIds: [action.id], teamIds: assignments.map(({ teamId }) => teamId) }, at);
  return ended;
}
