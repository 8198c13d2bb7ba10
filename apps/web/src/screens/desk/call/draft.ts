import {
  type Call,
  type Facts,
  type Id,
  type Instant,
  type NewAction,
  type NewCall,
  NO_FACTS,
} from "@gripboard/contract";
import type { AddressValue } from "../../../features/addresses/address-value.ts";
import type { LookupIndex } from "../../../server/lookups.ts";

/** The values of the call form. For a stored call, the facts and the caller hold only what the dispatcher adds. */
export type CallDraft = AddressValue &
  Facts & {
    type: string | null;
    originator: string | null;
    sourceSystem: string;
    callerName: string;
    callerPhone: string;
    scale: string | null;
    actions: NewAction[];
    plannedAt: Instant | null;
    /** The existing incident to attach the call to, or null to open a new one. */
    incidentId: Id | null;
    /** The first request for this call. Until it is known to have failed, a retry must send the same key and body. */
    sent?: { key: string; body: NewCall };
  };

export function draftOf(call: Call | undefined, lookups: LookupIndex): CallDraft {
  const type = call?.type ?? null;
  const scale = lookups.active("scales")[0]?.code ?? null;
  return {
    ...NO_FACTS,
    address: call?.address ?? "",
    location: call?.location ?? null,
    type,
    originator: call ? call.originator : (lookups.active("originators")[0]?.code ?? null),
    sourceSystem: "",
    callerName: "",
    callerPhone: "",
    plannedAt: null,
    incidentId: null,
    scale,
    actions: lookups.planOf(type, scale),
  };
}

/** Applies the response plan for a new type or scale, and keeps what was already typed about a patient. */
export function withResponsePlan(
  draft: CallDraft,
  choice: Partial<Pick<CallDraft, "type" | "scale">>,
  lookups: LookupIndex,
): Partial<CallDraft> {
  const { type, scale } = { ...draft, ...choice };
  const diagnosis = draft.actions.find((action) => action.diagnosis)?.diagnosis;
  const actions = lookups.planOf(type, scale).map((action) => ({
    ...(lookups.find("action-kinds", action.kind)?.takesDiagnosis && { diagnosis }),
    ...draft.actions.find((other) => other.kind === action.kind),
    ...action,
  }));
  return { type, scale, actions };
}

const isEmpty = (value: unknown) =>
  value === null || value === undefined || value === "" || (Array.isArray(value) && value.length === 0);

/** The parts of the draft that the stored call, if there is one, doesn't have yet. */
export function newDetails(draft: CallDraft, call?: Call) {
  const unlessStored = <Value>(existing: unknown, value: Value) =>
    isEmpty(existing) && !isEmpty(value) ? value : undefined;
  const name = unlessStored(call?.caller?.name, draft.callerName.trim());
  const phone = unlessStored(call?.caller?.phone, draft.callerPhone.trim());
  return {
    location: unlessStored(call?.location, draft.location),
    address: unlessStored(call?.address, draft.address.trim()),
    type: unlessStored(call?.type, draft.type),
    originator: unlessStored(call?.originator, draft.originator),
    caller: name || phone ? { name, phone } : undefined,
    description: unlessStored(call?.description, draft.description?.trim()),
    hazards: unlessStored(call?.hazards, draft.hazards?.trim()),
    extra: unlessStored(call?.extra, draft.extra?.trim()),
    vehicles: unlessStored(call?.vehicles, draft.vehicles),
    peopleCount: unlessStored(call?.peopleCount, draft.peopleCount),
    people: unlessStored(call?.people, draft.people),
  };
}

/**
 * Whether the draft differs from what the caller said. A call can't store such corrections, so it must go to an
 * incident.
 */
export function differsFromCall(draft: CallDraft, call: Call): boolean {
  const differs = (existing: unknown, typed: unknown) =>
    !isEmpty(existing) && !isEmpty(typed) && JSON.stringify(existing) !== JSON.stringify(typed);
  return (["location", "type", "description", "hazards", "extra", "vehicles", "peopleCount", "people"] as const).some(
    (field) => differs(call[field], draft[field]),
  );
}
