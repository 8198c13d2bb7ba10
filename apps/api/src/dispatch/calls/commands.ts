import type { Point } from "@gripboard/contract";
import { type BodyOf, type Call, factsOf, type Id, isFromMachine } from "@gripboard/contract";
import { earliest } from "../../platform/clock.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { checkChoice, chooseValue } from "../../platform/lookups/queries.ts";
import { checkAction } from "../actions/checks.ts";
import { followCall } from "../statements/commands.ts";
import { addressOf, addToCall, checkDetails, usableLocation } from "./details.ts";
import { findRepeat, getUnprocessedCall } from "./queries.ts";
import { releaseCall } from "./taking.ts";

/** `placedAt` is where the map has the address of a call that came without a location. */
export async function receiveCall(tx: Tx, call: BodyOf<"createCall">, placedAt?: Point): Promise<Call> {
  const incoming = {
    type: call.type ?? null,
    location: usableLocation(call.location),
    originator: call.originator ?? null,
    sourceSystem: call.sourceSystem ?? null,
    sourceId: call.sourceId ?? null,
    caller: call.caller ?? null,
    ...factsOf(call),
  };
  // A machine's time is capped at now, so that a wrong clock can't get an emergency call refused.
  const reportedAt = call.receivedAt && isFromMachine(call) ? earliest(call.receivedAt, tx.now) : call.receivedAt;
  const receivedAt = tx.happenedAt(reportedAt ?? tx.arrivedAt, "receivedAt");
  const repeated = await findRepeat(
    tx.db,
    { ...incoming, ...(call.address && { address: call.address }) },
    receivedAt,
    tx.now,
  );
  // A repeat of the same address leaves the location alone, which may be more exact than the map's.
  const placed = placedAt && call.address !== repeated?.address ? { ...call, location: placedAt } : call;
  // If the earlier call is locked, its repeat waits in the queue as a call of its own.
  if (repeated && (await tx.unlessLocked(() => addToCall(tx, repeated.id, placed, "repeat")))) return repeated;
  await checkDetails(tx, call);
  const initialState = {
    state: "unprocessed",
    incidentId: null,
    dismissReason: null,
    prepared: null,
    takenById: null,
    takenBy: null,
  } as const;
  const address = await addressOf(tx, call);
  const location = incoming.location ?? placedAt ?? null;
  return tx.create(
    "call",
    "call.received",
    { ...incoming, ...initialState, receivedAt, address, location },
    receivedAt,
  );
}

export async function parkCall(tx: Tx, id: Id, prepared: BodyOf<"parkCall">, userId: Id): Promise<void> {
  const call = await getUnprocessedCall(tx.db, id);
  await checkChoice(tx.db, "call-types", prepared.type, "type");
  await checkChoice(tx.db, "scales", prepared.scale, "scale");
  for (const [index, action] of (prepared.actions ?? []).entries())
    await checkAction(tx.db, action, `actions.${index}.`);
  await tx.edit("call", "call.parked", call, { prepared: Object.keys(prepared).length > 0 ? prepared : null });
  await releaseCall(tx, id, userId);
}

export async function dismissCall(tx: Tx, id: Id, { reason, observedAt }: BodyOf<"dismissCall">): Promise<void> {
  await getUnprocessedCall(tx.db, id);
  await chooseValue(tx.db, "dismiss-reasons", reason, "reason");
  const at = tx.happenedAfter(observedAt, notBefore(await lastChangeAt(tx.db, "call", id), "before-call-queued"));
  await followCall(
    tx,
    await tx.change("call", "call.dismissed", id, { state: "dismissed", dismissReason: reason }, at),
    at,
  );
}
