import type { Call, Client, Id, Point } from "@gripboard/contract";
import { api, isFinal, newIdempotencyKey, TIMEOUT_MS } from "../../server/api.ts";
import { type CallDraft, newDetails } from "./draft.ts";

/** What is to become of the call. */
export type Outcome =
  | { to: "open"; location: Point }
  | { to: "join"; incidentId: Id }
  | { to: "dismiss"; reason: string }
  | { to: "queue" };

type Form = { draft: CallDraft; call?: Call; remember(changes: Partial<CallDraft>): void };

const send: Client["call"] = (name, request, options) =>
  api.call(name, request, { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });

/** Can be run again after a failure at any step, also after a reload, and stores one call and one incident. */
export async function submitCall(form: Form, outcome: Outcome): Promise<{ incidentId: Id | null }> {
  const { draft } = form;
  const call = form.call ?? (await record(form));
  if (call.state !== "unprocessed") return call;

  const params = { id: call.id };
  const missing = newDetails(draft, call);
  if (Object.values(missing).some(Boolean)) await send("completeCall", { params, body: missing });

  const { actions } = draft;
  switch (outcome.to) {
    case "open": {
      const facts = { address: draft.address, type: draft.type ?? undefined, description: draft.description };
      const body = { ...facts, location: outcome.location, callIds: [call.id], actions };
      return { incidentId: (await send("createIncident", { body })).id };
    }
    case "join":
      return send("attachCall", { params, body: { incidentId: outcome.incidentId, actions } });
    case "dismiss":
      return send("dismissCall", { params, body: { reason: outcome.reason } });
    case "queue":
      return call;
  }
}

async function record({ draft, remember }: Form): Promise<Call> {
  const sent = draft.sent ?? { key: newIdempotencyKey(), body: newDetails(draft) };
  remember({ sent });
  try {
    return await send("createCall", { body: sent.body }, { idempotencyKey: sent.key });
  } catch (error) {
    if (isFinal(error) && !draft.sent) remember({ sent: undefined });
    throw error;
  }
}
