import { isDeepStrictEqual } from "node:util";
import { type BodyOf, type Call, type Id, type Instant, isOpenAction } from "@gripboard/contract";
import { raiseAction } from "../actions/commands.ts";
import { whereabouts } from "../addresses/nearest.ts";
import { latest } from "../clock.ts";
import { getOpenIncident } from "../incidents/queries.ts";
import { selectEntities } from "../journal/tables.ts";
import type { Tx } from "../journal/tx.ts";
import { checkChoice, chooseValue } from "../lookups/queries.ts";
import { Refusal } from "../refusal.ts";

type Details = BodyOf<"completeCall">;

async function addressOf(tx: Tx, { address, location }: Details): Promise<string | null> {
  return address || (location ? (await whereabouts(tx.db, location)).label : null);
}

export async function receiveCall(tx: Tx, call: BodyOf<"createCall">): Promise<Call> {
  await checkChoice(tx.db, "call-types", call.type, "type");
  const receivedAt = tx.happenedAt(call.receivedAt, "receivedAt");
  return tx.create(
    "call",
    "call.received",
    {
      state: "unprocessed",
      receivedAt,
      type: call.type ?? null,
      location: call.location ?? null,
      address: await addressOf(tx, call),
      caller: call.caller ?? null,
      description: call.description || null,
      incidentId: null,
      dismissReason: null,
    },
    receivedAt,
  );
}

export async function completeCall(tx: Tx, id: Id, details: Details): Promise<void> {
  const call = await tx.get("call", id);
  const caller = details.caller ?? {};
  if (overwrites(call, { ...details, caller: undefined }) || overwrites(call.caller ?? {}, caller)) {
    throw new Refusal("call-field-set");
  }
  if (!call.type) await checkChoice(tx.db, "call-types", details.type, "type");
  await tx.edit("call", "call.completed", call, {
    ...details,
    address: call.address ?? (await addressOf(tx, details)),
    caller: details.caller ? { ...call.caller, ...caller } : undefined,
  });
}

const overwrites = (held: object, given: object): boolean =>
  Object.entries(held).some(([field, value]) => {
    const replacement: unknown = Reflect.get(given, field);
    return value && replacement !== undefined && !isDeepStrictEqual(value, replacement);
  });

export async function getUnprocessedCall(tx: Tx, id: Id): Promise<Call> {
  const call = await tx.get("call", id);
  if (call.state !== "unprocessed") throw new Refusal("call-processed");
  return call;
}

export async function attachCall(tx: Tx, call: Call, incidentId: Id, at: Instant): Promise<void> {
  await tx.change("call", "call.attached", call.id, { state: "attached", incidentId }, latest(at, call.receivedAt));
}

/** A second caller about the same fire must not put a second fire action in the queue. */
export async function joinIncident(tx: Tx, id: Id, { incidentId, actions }: BodyOf<"attachCall">): Promise<void> {
  const call = await getUnprocessedCall(tx, id);
  const incident = await getOpenIncident(tx.db, incidentId);
  await attachCall(tx, call, incidentId, tx.now);

  const running = (await selectEntities(tx.db, "action").where("incidentId", incidentId)).filter(isOpenAction);
  for (const [index, action] of actions.entries()) {
    if (running.some(({ kind }) => kind === action.kind)) continue;
    await raiseAction(tx, incident, action, { path: `actions.${index}.` });
  }
}

export async function dismissCall(tx: Tx, id: Id, reason: string): Promise<void> {
  await getUnprocessedCall(tx, id);
  await chooseValue(tx.db, "dismiss-reasons", reason, "reason");
  await tx.change("call", "call.dismissed", id, { state: "dismissed", dismissReason: reason });
}
