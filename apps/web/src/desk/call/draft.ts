import type { Call, Id, NewAction, Point, RequestOf } from "@gripboard/contract";
import type { Vocabulary } from "../../server/lookups.ts";

/** `address` is whatever stands in the field. It has a `location` once it was chosen from the list or the map. */
export type Whereabouts = { address: string; location: Point | null };

type CallBody = RequestOf<"createCall">["body"];

export type CallDraft = Whereabouts & {
  type: string | null;
  description: string;
  callerName: string;
  callerPhone: string;
  actions: NewAction[];
  /** The incident to join, where it isn't a new one. */
  incidentId: Id | null;
  /** The call as it was first sent. Until it is known to have failed, a retry must send exactly that. */
  sent?: { key: string; body: CallBody };
};

export const draftOf = (call: Call | undefined, words: Vocabulary): CallDraft => ({
  address: call?.address ?? "",
  location: call?.location ?? null,
  type: call?.type ?? null,
  description: call?.description ?? "",
  callerName: call?.caller?.name ?? "",
  callerPhone: call?.caller?.phone ?? "",
  actions: proposedActions(call?.type ?? null, words),
  incidentId: null,
});

/** What was already typed about a patient stays when the type of call changes. */
export function proposedActions(type: string | null, words: Vocabulary, earlier: NewAction[] = []): NewAction[] {
  const diagnosis = earlier.find((action) => action.diagnosis)?.diagnosis;
  return (words.find("call-types", type)?.actions ?? []).flatMap((action) => {
    const kind = words.find("action-kinds", action.kind);
    const same = earlier.find((other) => other.kind === action.kind);
    return kind?.active ? [{ ...(kind.takesDiagnosis && { diagnosis }), ...same, ...action }] : [];
  });
}

/** The parts of the draft that the stored call, if there is one, doesn't have yet. */
export function newDetails(draft: CallDraft, call?: Call): CallBody {
  const unless = <Value>(held: unknown, value: Value) => (held || !value ? undefined : value);
  const name = unless(call?.caller?.name, draft.callerName.trim());
  const phone = unless(call?.caller?.phone, draft.callerPhone.trim());
  return {
    location: unless(call?.location, draft.location),
    address: unless(call?.address, draft.address.trim()),
    type: unless(call?.type, draft.type),
    description: unless(call?.description, draft.description.trim()),
    caller: name || phone ? { name, phone } : undefined,
  };
}
