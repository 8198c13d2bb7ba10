import type { Action, BodyOf, Id, Incident, Instant, NewAction, Report } from "@gripboard/contract";
import { activePriority } from "@gripboard/contract";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { chooseValue, getValue, selectValues } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import { endAssignment } from "../assignments/commands.ts";
import { lastStepAt } from "../assignments/queries.ts";
import { getOpenIncident } from "../incidents/queries.ts";
import { incidentAndTimeOf, timeSinceOpening } from "../incidents/reporting.ts";
import { checkAction, checkDetails } from "./checks.ts";
import { getAction, getOpenAction, serviceOf } from "./queries.ts";

export async function addAction(tx: Tx, incidentId: Id, { observedAt, ...action }: BodyOf<"raiseAction">) {
  const incident = await getOpenIncident(tx.db, incidentId);
  return raiseAction(tx, incident, action, await timeSinceOpening(tx, incident, observedAt));
}

export async function raiseAction(tx: Tx, incident: Incident, action: NewAction, at: Instant, path = "") {
  const kind = await checkAction(tx.db, action, path);
  return tx.create(
    "action",
    "action.raised",
    {
      incidentId: incident.id,
      kind: kind.code,
      priority:
        action.priority ??
        activePriority(kind.defaultPriority, { priorities: await selectValues(tx.db, "priorities") }),
      state: "pending",
      addressKind: action.addressKind ?? null,
      diagnosis: action.diagnosis || null,
      needs: action.needs ?? [],
      raisedAt: at,
      plannedAt: action.plannedAt ?? null,
      endedAt: null,
      result: null,
    },
    at,
  );
}

export async function editAction(tx: Tx, id: Id, { observedAt, ...details }: BodyOf<"editAction">): Promise<Action> {
  const action = await getAction(tx.db, id);
  await incidentAndTimeOf(tx, action.incidentId, observedAt);
  await checkDetails(tx.db, await getValue(tx.db, "action-kinds", action.kind), details);
  const at = tx.happenedAfter(observedAt, notBefore(action.raisedAt, "before-action-raised"));
  await tx.edit("action", "action.edited", action, details, at);
  return action;
}

/** A report is accepted after the action has ended and its incident has closed, because a crew's last report can arrive late. */
export async function reportProgress(tx: Tx, id: Id, { text, observedAt }: BodyOf<"reportProgress">): Promise<Report> {
  const { id: actionId, incidentId, raisedAt } = await getAction(tx.db, id);
  const reportedAt = tx.happenedAfter(observedAt, notBefore(raisedAt, "before-action-raised"));
  return tx.create("report", "report.made", { incidentId, actionId, reportedAt, text }, reportedAt);
}

export async function finishAction(tx: Tx, id: Id, { result: code, observedAt }: BodyOf<"finishAction">) {
  const action = await getOpenAction(tx.db, id);
  const result = await chooseValue(tx.db, "action-results", code, "result");
  if (result.service && result.service !== (await serviceOf(tx.db, action))) {
    throw badField("result", "result-of-other-service", { code });
  }
  const endedAt = await releaseTeamsAtEnd(tx, action, observedAt);
  return tx.change("action", "action.finished", action.id, { state: "finished", result: code, endedAt }, endedAt);
}

export async function cancelAction(tx: Tx, id: Id, observedAt?: Instant): Promise<Action> {
  const action = await getOpenAction(tx.db, id);
  const endedAt = await releaseTeamsAtEnd(tx, action, observedAt);
  return tx.change("action", "action.cancelled", action.id, { state: "cancelled", endedAt }, endedAt);
}

/** Also releases a team whose job was entered afterwards, and so far runs until the team's next one. */
async function releaseTeamsAtEnd(tx: Tx, action: Action, observedAt?: Instant): Promise<Instant> {
  const stepLimit = notBefore(await lastChangeAt(tx.db, "action", action.id), "before-action-step");
  const assignments = await selectEntities(tx.db, "assignment")
    .where("actionId", action.id)
    .whereRaw("(ended_at is null or ended_at > ?)", tx.happenedAfter(observedAt, stepLimit));
  const limits = assignments.map((assignment) =>
    notBefore(lastStepAt(assignment), "before-named-last-status", { callSign: assignment.callSign }),
  );
  const at = tx.happenedAfter(observedAt, ...limits);
  for (const assignment of assignments) await endAssignment(tx, assignment, "available", at);
  return at;
}
