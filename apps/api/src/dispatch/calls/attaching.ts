import type { Action, BodyOf, Call, Id, Incident, Instant } from "@gripboard/contract";
import { isOpenAction } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import { lastChangeAt, partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { addReports, removeFactsOfCall, toldAbout, toldWith } from "../incidents/facts.ts";
import { join, SLASH, withdraw } from "../incidents/joined-text.ts";
import { getOpenIncident } from "../incidents/queries.ts";
import { timeSinceOpening } from "../incidents/reporting.ts";
import { extendResponse } from "../incidents/response.ts";
import { followCall, recordDiagnoses } from "../statements/commands.ts";
import { getUnprocessedCall } from "./queries.ts";

export async function attachCall(tx: Tx, call: Call, incidentId: Id, notBefore: Instant): Promise<void> {
  const at = latest(notBefore, await lastChangeAt(tx.db, "call", call.id));
  await followCall(tx, await tx.change("call", "call.attached", call.id, { state: "attached", incidentId }, at), at);
}

export async function attachCallToIncident(tx: Tx, id: Id, request: BodyOf<"attachCall">): Promise<void> {
  const call = await getUnprocessedCall(tx.db, id);
  const incident = await getOpenIncident(tx.db, request.incidentId);
  const at = await timeSinceOpening(
    tx,
    incident,
    request.observedAt,
    notBefore(call.receivedAt, "before-call-received"),
  );
  await attachCall(tx, call, incident.id, at);
  await addFactsOfCall(tx, incident, call, at);
  await extendResponse(tx, incident, request, at);
  await recordDiagnoses(tx, call.id, request.actions, at);
}

export async function moveCall(tx: Tx, id: Id, { incidentId, observedAt }: BodyOf<"moveCall">): Promise<void> {
  const call = await tx.get("call", id);
  if (!call.incidentId) throw new Refusal("call-not-attached");
  const to = incidentId ? await getOpenIncident(tx.db, incidentId) : undefined;
  if (to?.id === call.incidentId) return;

  const attachedAt = await lastChangeAt(tx.db, "call", id, "incidentId");
  const limit = notBefore(attachedAt, "before-call-attached");
  const at = to ? await timeSinceOpening(tx, to, observedAt, limit) : tx.happenedAfter(observedAt, limit);
  const from = await tx.get("incident", call.incidentId);
  await removeFactsOfCall(tx, from, call, at);
  await moveDiagnoses(tx, call.id, from, to, at);
  const backInQueue = { state: "unprocessed", incidentId: null, takenById: null, takenBy: null } as const;
  await followCall(tx, await tx.change("call", "call.moved", id, to ? { incidentId: to.id } : backInQueue, at), at);
  if (to) await addFactsOfCall(tx, to, call, at);
}

async function addFactsOfCall(tx: Tx, incident: Incident, call: Call, at: Instant): Promise<void> {
  const earlier = (await toldAbout(tx.db, incident)).filter(({ callId }) => callId !== call.id);
  await addReports(tx, incident, await toldWith(tx.db, [call], incident.type), earlier, at);
}

/** A diagnosis that came with a call leaves the actions of its old incident, and joins one of the new that takes any. */
async function moveDiagnoses(tx: Tx, callId: Id, from: Incident, to: Incident | undefined, at: Instant) {
  const statements = await partsOf(tx.db, "statement", from.id).whereNotNull("diagnosis");
  const others = statements.filter((each) => each.callId !== callId).map(({ diagnosis }) => diagnosis);
  const edit = (action: Action, diagnosis: string | null) =>
    tx.edit("action", "action.edited", action, { diagnosis }, latest(at, action.raisedAt));
  const kinds = tx.db("actionKinds").select("code").where({ takesDiagnosis: true });
  for (const { diagnosis } of statements.filter((each) => each.callId === callId)) {
    for (const action of await partsOf(tx.db, "action", from.id))
      await edit(action, withdraw(action.diagnosis, diagnosis, others, SLASH));
    const action = to && (await partsOf(tx.db, "action", to.id).whereIn("kind", kinds)).find(isOpenAction);
    if (action) await edit(action, join(action.diagnosis, diagnosis, SLASH));
  }
}
