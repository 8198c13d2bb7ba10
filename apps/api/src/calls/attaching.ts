import { isDeepStrictEqual } from "node:util";
import { type BodyOf, type Call, factsOf, type Id, type Instant } from "@gripboard/contract";
import { ensureActions } from "../actions/commands.ts";
import { latest } from "../clock.ts";
import { absorb, consolidate } from "../incidents/facts.ts";
import { getOpenIncident, openSince } from "../incidents/queries.ts";
import { lastChangeAt } from "../journal/queries.ts";
import { selectEntities } from "../journal/tables.ts";
import type { Tx } from "../journal/tx.ts";
import { Refusal } from "../refusal.ts";
import { getUnprocessedCall } from "./queries.ts";

export async function attachCall(tx: Tx, call: Call, incidentId: Id, notBefore: Instant): Promise<void> {
  const at = latest(notBefore, await lastChangeAt(tx.db, "call", call.id));
  await tx.change("call", "call.attached", call.id, { state: "attached", incidentId }, at);
}

export async function joinIncident(tx: Tx, id: Id, request: BodyOf<"attachCall">): Promise<void> {
  const call = await getUnprocessedCall(tx.db, id);
  const incident = await getOpenIncident(tx.db, request.incidentId);
  const at = tx.happenedAfter(request.observedAt, {
    "the call came in": call.receivedAt,
    ...(await openSince(tx.db, incident)),
  });
  await attachCall(tx, call, incident.id, at);
  // Added to what the incident says now, so it is never dated back past a later edit.
  await absorb(tx, incident, call, tx.now);
  await ensureActions(tx, incident, request.actions, at);
}

export async function moveCall(tx: Tx, id: Id, { incidentId, observedAt }: BodyOf<"moveCall">): Promise<void> {
  const call = await tx.get("call", id);
  if (!call.incidentId) throw new Refusal("call-not-attached");
  const to = incidentId ? await getOpenIncident(tx.db, incidentId) : undefined;
  if (to?.id === call.incidentId) return;

  const attachedAt = await lastChangeAt(tx.db, "call", id, "incidentId");
  const at = tx.happenedAfter(observedAt, {
    "the call was attached": attachedAt,
    ...(to && (await openSince(tx.db, to))),
  });
  await withdrawFacts(tx, call, call.incidentId);
  const backInQueue = { state: "unprocessed", incidentId: null, takenById: null, takenBy: null } as const;
  await tx.change("call", "call.moved", id, to ? { incidentId: to.id } : backInQueue, at);
  if (to) await absorb(tx, to, call, tx.now);
}

/** Takes back what a call added to its incident, in each field that no dispatcher has since made their own. */
async function withdrawFacts(tx: Tx, call: Call, incidentId: Id): Promise<void> {
  const incident = await tx.get("incident", incidentId);
  const calls = await selectEntities(tx.db, "call").where({ incidentId });
  const before = await consolidate(tx.db, calls);
  const after = await consolidate(
    tx.db,
    calls.filter(({ id }) => id !== call.id),
  );
  const held = factsOf(incident);
  const untouched = Object.entries(after).filter(([field]) =>
    isDeepStrictEqual(Reflect.get(held, field), Reflect.get(before, field)),
  );
  await tx.edit("incident", "incident.consolidated", incident, Object.fromEntries(untouched));
}
