import type { Call, Client, Id, NewAction, Point } from "@gripboard/contract";
import { api, isDefinitiveRefusal, newIdempotencyKey, TIMEOUT_MS } from "../../../server/api.ts";
import { useBackdating, withBackdatedTime } from "../../../server/backdating.ts";
import type { CallDraft } from "./draft.ts";
import { detailsOf, preparedFor } from "./draft.ts";

/** What is to become of the call. */
export type Outcome =
  | { to: "open"; location: Point }
  | { to: "join"; incidentId: Id }
  | { to: "dismiss"; reason: string }
  | { to: "queue" };

type Form = {
  draft: CallDraft;
  actions: NewAction[];
  call?: Call;
  /** Whether the user has chosen anything about the response by hand. */
  choseResponse: boolean;
  remember(changes: Partial<CallDraft>): void;
};

const send: Client["call"] = (name, request, options) =>
  api.call(name, withBackdatedTime(name, request), {
    ...options,
    isTimeToTheMinute: useBackdating.getState().at !== null,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });

/**
 * Stores the call and carries out its outcome. It is safe to run again after a failure at any step or a reload: it
 * never creates a second call or incident.
 */
export async function submitCall(form: Form, outcome: Outcome): Promise<{ incidentId: Id | null }> {
  const { draft, actions } = form;
  const stored = form.call ?? (await record(form));
  const params = { id: stored.id };
  // Help doesn't wait for this. If it fails, the link is still found by the caller's number.
  if (draft.linkId && !form.call)
    api.call("attachCallerLink", { params: { id: draft.linkId }, body: { callId: stored.id } }).catch(() => {});
  const isFirstTry = !form.call && !draft.sent;
  const call = isFirstTry ? stored : await send("addToCall", { params, body: detailsOf(draft) });
  const response = { actions, scale: (actions.length > 0 && draft.scale) || undefined };

  // A colleague may have dealt with the call meanwhile, or an earlier try may have got this far.
  if (call.incidentId && form.choseResponse)
    await send("extendResponse", { params: { id: call.incidentId }, body: { ...response, callId: call.id } });
  if (call.state !== "unprocessed") return call;

  switch (outcome.to) {
    case "open": {
      const body = { ...response, address: draft.address, type: draft.type ?? undefined, location: outcome.location };
      return {
        incidentId: (
          await send("createIncident", { body: { ...body, roughRadiusM: draft.roughRadiusM, callIds: [call.id] } })
        ).id,
      };
    }
    case "join":
      return send("attachCall", { params, body: { incidentId: outcome.incidentId, ...response } });
    case "dismiss":
      return send("dismissCall", { params, body: { reason: outcome.reason } });
    case "queue":
      return send("parkCall", { params, body: preparedFor(draft, actions, call) });
  }
}

async function record({ draft, remember }: Form): Promise<Call> {
  const receivedAt = draft.phone?.answeredAt ?? undefined;
  const body = {
    ...detailsOf(draft),
    sourceSystem: draft.sourceSystem.trim() || undefined,
    ...(receivedAt && { receivedAt }),
  };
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
