import { type Call, type Client, factsOf, type Id, type Point } from "@gripboard/contract";
import { api, isDefinitiveRefusal, newIdempotencyKey, TIMEOUT_MS } from "../../../server/api.ts";
import { withBackdatedTime } from "../../../server/backdating.ts";
import { type CallDraft, newDetails } from "./draft.ts";

/** What is to become of the call. */
export type Outcome =
  | { to: "open"; location: Point }
  | { to: "join"; incidentId: Id }
  | { to: "dismiss"; reason: string }
  | { to: "queue" };

type Form = { draft: CallDraft; call?: Call; remember(changes: Partial<CallDraft>): void };

const send: Client["call"] = (name, request, options) =>
  api.call(name, withBackdatedTime(name, request), { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });

/**
 * Stores the call and carries out its outcome. It is safe to run again after a failure at any step or a reload: it
 * never creates a second call or incident.
 */
export async function submitCall(form: Form, outcome: Outcome): Promise<{ incidentId: Id | null }> {
  const { draft } = form;
  const call = form.call ?? (await record(form));
  const params = { id: call.id };
  const missing = newDetails(draft, call);
  if (Object.values(missing).some((value) => value !== undefined))
    await send("completeCall", { params, body: missing });

  if (call.incidentId) return addFacts(call.incidentId, draft);
  if (call.state === "dismissed") return call;

  const actions = draft.actions.map((action) => ({ ...action, plannedAt: draft.plannedAt }));
  switch (outcome.to) {
    case "open": {
      const what = {
        address: draft.address,
        type: draft.type ?? undefined,
        scale: (actions.length > 0 && draft.scale) || undefined,
        ...factsOf(draft),
      };
      const body = { ...what, location: outcome.location, callIds: [call.id], actions };
      return { incidentId: (await send("createIncident", { body })).id };
    }
    case "join":
      await send("attachCall", { params, body: { incidentId: outcome.incidentId, actions } });
      return addFacts(outcome.incidentId, draft);
    case "dismiss":
      return send("dismissCall", { params, body: { reason: outcome.reason } });
    case "queue":
      return send("releaseCall", { params });
  }
}

async function addFacts(id: Id, draft: CallDraft): Promise<{ incidentId: Id }> {
  return { incidentId: (await send("addFacts", { params: { id }, body: factsOf(draft) })).id };
}

async function record({ draft, remember }: Form): Promise<Call> {
  const body = { ...newDetails(draft), sourceSystem: draft.sourceSystem.trim() || undefined };
  const sent = draft.sent ?? { key: newIdempotencyKey(), ...withBackdatedTime("createCall", { body }) };
  remember({ sent });
  try {
    const options = { idempotencyKey: sent.key, signal: AbortSignal.timeout(TIMEOUT_MS) };
    return await api.call("createCall", { body: sent.body }, options);
  } catch (error) {
    if (isDefinitiveRefusal(error) && !draft.sent) remember({ sent: undefined });
    throw error;
  }
}
