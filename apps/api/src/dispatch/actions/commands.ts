import type { Action, BodyOf, Id, Incident, Instant, NewAction, Report } from "@gripboard/contract";
import { activePriority } from "@gripboard/contract";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { getValue, selectValues } from "../../platform/lookups/queries.ts";
import { getOpenIncident } from "../incidents/queries.ts";
import { incidentAndTimeOf, timeSinceOpening } from "../incidents/reporting.ts";
import { checkAction, checkDetails, checkTransport } from "./checks.ts";
import { getAction, NOT_HELD, urgencyOf } from "./queries.ts";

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
      destination: action.destination ?? null,
      appointmentAt: action.appointmentAt ?? null,
      holdReason: null,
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
  checkTransport({ ...action, ...details });
  const { priority = action.priority } = details;
  const isMoreUrgent = (await urgencyOf(tx.db, priority)) < (await urgencyOf(tx.db, action.priority));
  await tx.edit("action", "action.edited", action, { ...details, ...(isMoreUrgent && NOT_HELD) }, at);
  return action;
}

/** A report is accepted after the action has ended and its incident has closed, because a crew's last report can arrive late. */
export async function reportProgress(
  tx: Tx,
  id: Id,
  { text, observedAt }: BodyOf<"reportProgress">,
  isFromCrew: boolean,
): Promise<Report> {
  const { id: actionId, incidentId, raisedAt } = await getAction(tx.db, id);
  const reportedAt = tx.happenedAfter(observedAt, notBefore(raisedAt, "before-action-raised"));
  return tx.create("report", "report.made", { incidentId, actionId, reportedAt, text, unread: isFromCrew }, reportedAt);
}
