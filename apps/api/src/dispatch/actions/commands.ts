import type { Action, BodyOf, Id, Incident, Instant, NewAction, Report } from "@gripboard/contract";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { chooseValue, getValue } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import { releaseTeams } from "../assignments/commands.ts";
import { getOpenIncident, notBeforeOpening } from "../incidents/queries.ts";
import { incidentAndTimeOf } from "../incidents/reporting.ts";
import { checkAction, checkDetails } from "./checks.ts";
import { getOpenAction, serviceOf } from "./queries.ts";

export async function addAction(tx: Tx, incidentId: Id, { observedAt, ...action }: BodyOf<"raiseAction">) {
  const incident = await getOpenIncident(tx.db, incidentId);
  return raiseAction(tx, incident, action, tx.happenedAfter(observedAt, await notBeforeOpening(tx.db, incident)));
}

export async function raiseAction(tx: Tx, incident: Incident, action: NewAction, at: Instant, path = "") {
  const kind = await checkAction(tx.db, action, path);
  return tx.create(
    "action",
    "action.raised",
    {
      incidentId: incident.id,
      kind: kind.code,
      priority: action.priority ?? kind.defaultPriority,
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

export async function editAction(tx: Tx, id: Id, { observedAt, ...details }: BodyOf<"editAction">): Promise<void> {
  const action = await tx.get("action", id);
  await incidentAndTimeOf(tx, action.incidentId, observedAt);
  await checkDetails(tx.db, await getValue(tx.db, "action-kinds", action.kind), details);
  const at = tx.happenedAfter(observedAt, notBefore(action.raisedAt, "before-action-raised"));
  await tx.edit("action", "action.edited", action, details, at);
}

/** A report is accepted after the action has ended, because a crew's last report can arrive late. */
export async function reportProgress(
  tx: Tx,
  actionId: Id,
  { text, observedAt }: BodyOf<"reportProgress">,
): Promise<Report> {
  const { incidentId, raisedAt } = await tx.get("action", actionId);
  await incidentAndTimeOf(tx, incidentId, observedAt);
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
  return tx.change("action", "action.finished", id, { state: "finished", result: code, endedAt }, endedAt);
}

export async function cancelAction(tx: Tx, id: Id, observedAt?: Instant): Promise<Action> {
  const endedAt = await releaseTeamsAtEnd(tx, await getOpenAction(tx.db, id), observedAt);
  return tx.change("action", "action.cancelled", id, { state: "cancelled", endedAt }, endedAt);
}

async function releaseTeamsAtEnd(tx: Tx, action: Action, observedAt?: Instant): Promise<Instant> {
  const at = tx.happenedAfter(
    observedAt,
    notBefore(await lastChangeAt(tx.db, "action", action.id), "before-action-step"),
  );
  await releaseTeams(tx, action, at);
  return at;
}
