import type { PlannedAction, RequestOf } from "@gripboard/contract";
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
import type { FromPhone } from "../../../features/queue/new-call.ts";
import type { LookupIndex } from "../../../server/lookups.ts";
import { isSameValue } from "../../../ui/draft.ts";
import { destinationOf, TRANSPORT_PRIORITY, type Transport, transportOf } from "../panel/TransportFields.tsx";

export type ActionChoice = Omit<NewAction, "kind"> & { isNeeded?: boolean };

/** The values of the call form. For a stored call, the facts and the caller hold only what the dispatcher adds. */
export type CallDraft = AddressValue &
  Facts &
  Transport & {
    roughRadiusM: number | null;
    type: string | null;
    originator: string | null;
    sourceSystem: string;
    callerName: string;
    callerPhone: string;
    scale: string | null;
    /** What the user has chosen by hand for each kind of action. The rest follows the response plan. */
    choices: Record<string, ActionChoice>;
    plannedAt: Instant | null;
    /** The existing incident to attach the call to, or null to open a new one. */
    incidentId: Id | null;
    phone?: FromPhone;
    /** The link that the caller was given for sharing their position. */
    linkId?: Id;
    /** The first request for this call. Until it is known to have failed, a retry must send the same key and body. */
    sent?: { key: string; body: NewCall };
  };

/** The form's untouched values: those of the call, and what was chosen when it was last left in the queue. */
export function draftOf(call: Call | undefined, lookups: LookupIndex): CallDraft {
  const prepared = call?.prepared ?? {};
  const type = prepared.type ?? call?.type ?? null;
  const scale = prepared.scale ?? lookups.active("scales")[0]?.code ?? null;
  const place = prepared.location ? prepared : call;
  return {
    ...NO_FACTS,
    address: place?.address ?? "",
    location: place?.location ?? null,
    type,
    originator: call ? call.originator : (lookups.active("originators")[0]?.code ?? null),
    sourceSystem: "",
    callerName: "",
    callerPhone: "",
    roughRadiusM: prepared.roughRadiusM ?? null,
    ...transportOf(prepared.actions?.find(({ destination }) => destination)),
    plannedAt: prepared.actions?.[0]?.plannedAt ?? null,
    incidentId: prepared.incidentId ?? null,
    scale,
    choices: prepared.actions ? choicesFor(prepared.actions, lookups.planOf(type, scale)) : {},
  };
}

/** The choices by hand that turn a response plan into these actions. */
function choicesFor(actions: NewAction[], plan: PlannedAction[]): CallDraft["choices"] {
  const dropped = plan.map(({ kind }) => [kind, { isNeeded: false }]);
  const chosen = actions.map(({ kind, priority, diagnosis, addressKind }) => {
    const planned = plan.find((each) => each.kind === kind);
    return [
      kind,
      {
        diagnosis,
        addressKind,
        ...(!planned && { isNeeded: true }),
        ...(priority !== planned?.priority && { priority }),
      },
    ];
  });
  return Object.fromEntries([...dropped, ...chosen]);
}

/** The actions that the form shows: the response plan, with the choices by hand laid over it. */
export function actionsOf(draft: CallDraft, lookups: LookupIndex): NewAction[] {
  const { type, scale, choices, plannedAt, destination, appointmentAt } = draft;
  const plan = lookups.planOf(type, scale);
  const kinds = new Set([...plan.map(({ kind }) => kind), ...Object.keys(choices)]);
  // A diagnosis is about the patient, so it stays when another type calls for another kind of medical action.
  const diagnosis = Object.values(choices).find((choice) => choice.diagnosis)?.diagnosis;
  return [...kinds].flatMap((kind) => {
    const planned = plan.find((action) => action.kind === kind);
    const { isNeeded = Boolean(planned), ...chosen } = choices[kind] ?? {};
    const { active, takesDiagnosis } = lookups.find("action-kinds", kind) ?? {};
    const defaults = {
      kind,
      priority: lookups.defaultPriorityOf(kind),
      ...planned,
      ...(takesDiagnosis && { diagnosis }),
    };
    const action = { ...defaults, ...chosen, plannedAt };
    const transport = action.priority === TRANSPORT_PRIORITY && {
      destination: destinationOf(destination),
      appointmentAt,
    };
    return isNeeded && active ? { ...action, ...transport } : [];
  });
}

const isEmpty = (value: unknown) =>
  value === null || value === undefined || value === "" || (Array.isArray(value) && value.length === 0);

const unlessEmpty = <Value>(value: Value) => (isEmpty(value) ? undefined : value);

/** What the user has typed about the call. The server keeps it with the call, and never overwrites what that has. */
export function detailsOf(draft: CallDraft) {
  const name = unlessEmpty(draft.callerName.trim());
  const phone = unlessEmpty(draft.callerPhone.trim());
  return {
    location: unlessEmpty(draft.location),
    address: unlessEmpty(draft.address.trim()),
    type: unlessEmpty(draft.type),
    originator: unlessEmpty(draft.originator),
    caller: name || phone ? { name, phone } : undefined,
    description: unlessEmpty(draft.description?.trim()),
    hazards: unlessEmpty(draft.hazards?.trim()),
    extra: unlessEmpty(draft.extra?.trim()),
    vehicles: unlessEmpty(draft.vehicles),
    peopleCount: unlessEmpty(draft.peopleCount),
    people: unlessEmpty(draft.people),
  };
}

/** What a call that is left in the queue can't hold itself: the response, and corrections of its type and place. */
export function preparedFor(draft: CallDraft, actions: NewAction[], call: Call): RequestOf<"parkCall">["body"] {
  const { location, address, type, scale, incidentId } = draft;
  const isMoved = location && call.location && !isSameValue(location, call.location);
  return {
    ...(isMoved && { location, address }),
    ...(type && call.type && type !== call.type && { type }),
    roughRadiusM: draft.roughRadiusM ?? undefined,
    scale: scale ?? undefined,
    incidentId: incidentId ?? undefined,
    actions,
  };
}
