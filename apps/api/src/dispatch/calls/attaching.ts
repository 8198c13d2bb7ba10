import type { BodyOf, Call, Id, Instant } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { ensureActions } from "../actions/planning.ts";
import { addFactsOfCall, removeFactsOfCall } from "../incidents/facts.ts";
import { getOpenIncident, notBeforeOpening } from "../incidents/queries.ts";
import { getUnprocessedCall } from "./queries.ts";

export async function attachCall(tx: Tx, call: Call, incidentId: Id, notBefore: Instant): Promise<void> {
  const at = latest(notBefore, await lastChangeAt(tx.db, "call", call.id));
  await tx.change("call", "call.attached", call.id, { state: "attached", incidentId }, at);
}

export async function attachCallToIncident(tx: Tx, id: Id, request: BodyOf<"attachCall">): Promise<void> {
  const call = await getUnprocessedCall(tx.db, id);
  const incident = await getOpenIncident(tx.db, request.incidentId);
  const at = tx.happenedAfter(
    request.observedAt,
    notBefore(call.receivedAt, "before-call-received"),
    await notBeforeOpening(tx.db, incident),
  );
  await attachCall(tx, call, incident.id, at);
  await addFactsOfCall(tx, incident, call, at);
  await ensureActions(tx, incident, request.actions, at);
}

export async function moveCall(tx: Tx, id: Id, { incidentId, observedAt }: BodyOf<"moveCall">): Promise<void> {
  const call = await tx.get("call", id);
  if (!call.incidentId) throw new Refusal("call-not-attached");
  const to = incidentId ? await getOpenIncident(tx.db, incidentId) : undefined;
  if (to?.id === call.incidentId) return;

  const attachedAt = await lastChangeAt(tx.db, "call", id, "incidentId");
  const at = tx.happenedAfter(
    observedAt,
    notBefore(attachedAt, "before-call-attached"),
    to && (await notBeforeOpening(tx.db, to)),
  );
  await removeFactsOfCall(tx, await tx.get("incident", call.incidentId), call, at);
  const backInQueue = { state: "unprocessed", incidentId: null, takenById: null, takenBy: null } as const;
  await tx.change("call", "call.moved", id, to ? { incidentId: to.id } : backInQueue, at);
  if (to) await addFactsOfCall(tx, to, call, at);
}
