import { isDeepStrictEqual } from "node:util";
import { addressNear, type BodyOf, type Call, factsOf, type Id, isFromMachine, type Point } from "@gripboard/contract";
import { nearestAddress } from "../../geo/addresses/nearest.ts";
import { getUser } from "../../organisation/users/queries.ts";
import { earliest } from "../../platform/clock.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { checkChoice, chooseValue } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import { addFactsTo, checkFacts, withoutComplaints } from "../incidents/facts.ts";
import { findRepeat, getUnprocessedCall } from "./queries.ts";

type Details = BodyOf<"completeCall">;

/** A GPS receiver without a fix reports 0,0, which is treated as no location. */
const usableLocation = (location: Point | null | undefined) => (location?.coordinates.some(Boolean) ? location : null);

async function addressOf(tx: Tx, { address, location }: Details): Promise<string | null> {
  return address || (location ? addressNear(await nearestAddress(tx.db, location)) : null);
}

async function checkDetails(tx: Tx, details: Details): Promise<void> {
  await checkChoice(tx.db, "call-types", details.type, "type");
  await checkChoice(tx.db, "originators", details.originator, "originator");
  await checkFacts(tx.db, details);
}

export async function receiveCall(tx: Tx, call: BodyOf<"createCall">): Promise<Call> {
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
  const receivedAt = tx.happenedAt(reportedAt, "receivedAt");
  const repeated = await findRepeat(tx.db, { ...incoming, ...(call.address && { address: call.address }) }, receivedAt);
  if (repeated) {
    // A repeat fills in empty fields, because a vehicle often sends its position only with the second try.
    const { sourceSystem: _system, sourceId: _id, ...details } = incoming;
    const newFields = Object.entries(details).filter(
      ([field, value]) => isSet(value) && !isSet(Reflect.get(repeated, field)),
    );
    await completeCall(tx, repeated.id, Object.fromEntries(newFields));
    return repeated;
  }

  await checkDetails(tx, call);
  const initialState = {
    state: "unprocessed",
    incidentId: null,
    dismissReason: null,
    takenById: null,
    takenBy: null,
  } as const;
  const address = await addressOf(tx, call);
  return tx.create("call", "call.received", { ...incoming, ...initialState, receivedAt, address }, receivedAt);
}

export async function completeCall(tx: Tx, id: Id, given: Details): Promise<void> {
  const details = { ...given, location: given.location && usableLocation(given.location) };
  const call = await tx.get("call", id);
  const caller = details.caller ?? {};
  if (overwrites(call, { ...details, caller: undefined }) || overwrites(call.caller ?? {}, caller)) {
    throw new Refusal("call-field-set");
  }
  await checkDetails(tx, { ...details, type: call.type ? null : details.type });
  await tx.edit("call", "call.completed", call, {
    ...details,
    address: call.address ?? (await addressOf(tx, details)),
    caller: details.caller ? { ...call.caller, ...caller } : undefined,
  });
  if (!call.incidentId) return;
  const incident = await tx.get("incident", call.incidentId);
  if ((await withoutComplaints(tx.db, [await tx.get("call", call.id)], incident.type)).length > 0)
    await addFactsTo(tx, incident, details, tx.now);
}

const isSet = (value: unknown) => (Array.isArray(value) ? value.length > 0 : value !== null && value !== "");

const overwrites = (existing: object, given: object): boolean =>
  Object.entries(existing).some(([field, value]) => {
    const replacement: unknown = Reflect.get(given, field);
    return isSet(value) && replacement !== undefined && !isDeepStrictEqual(value, replacement);
  });

export async function takeCall(tx: Tx, id: Id, userId: Id, takeOver = false): Promise<void> {
  const call = await getUnprocessedCall(tx.db, id);
  if (call.takenBy && call.takenById !== userId && !takeOver) throw new Refusal("call-taken", { name: call.takenBy });
  await tx.edit("call", "call.taken", call, { takenById: userId, takenBy: (await getUser(tx.db, userId)).name });
}

export async function releaseCall(tx: Tx, id: Id, userId: Id): Promise<void> {
  const call = await getUnprocessedCall(tx.db, id);
  if (call.takenById === userId) await tx.change("call", "call.taken", id, { takenById: null, takenBy: null });
}

export async function dismissCall(tx: Tx, id: Id, { reason, observedAt }: BodyOf<"dismissCall">): Promise<void> {
  await getUnprocessedCall(tx.db, id);
  await chooseValue(tx.db, "dismiss-reasons", reason, "reason");
  const at = tx.happenedAfter(observedAt, notBefore(await lastChangeAt(tx.db, "call", id), "before-call-queued"));
  await tx.change("call", "call.dismissed", id, { state: "dismissed", dismissReason: reason }, at);
}
