import { distanceM } from "@gripboard/temporal";
import { z } from "zod";
import { groupBy } from "../platform/group-by.ts";
import type { Lookups } from "../platform/lookups.ts";
import { type Id, id } from "../platform/values.ts";
import type { Action } from "./actions.ts";
import type { Call } from "./calls.ts";
import type { Incident } from "./incidents.ts";

export const match = z.object({
  incidentId: id,
  reasons: z.array(z.enum(["same-phone", "near", "same-type", "similar-type", "recent"])),
  distanceM: z.number().nullable(),
  secondsApart: z
    .number()
    .describe("The time between this call and the incident's start or one of its calls, whichever is closest"),
});
export type Match = z.infer<typeof match>;

/** The fields that matching uses, from a stored call or from one that is still being typed. */
export type CallDetails = Pick<Call, "location" | "type" | "receivedAt" | "caller">;

type OpenEntities = {
  incident: ReadonlyMap<Id, Incident>;
  call: ReadonlyMap<Id, Call>;
  action: ReadonlyMap<Id, Action>;
};

type Lists = Pick<Lookups, "call-types" | "call-families" | "action-kinds">;

/** These limits apply when the type of the call, or else of the incident, gives no call family. */
const UNKNOWN_FAMILY = { radiusM: 250, windowSeconds: 3600 };

/** Complaints come from people who are affected by an incident, which can be kilometres away from them. */
const COMPLAINT_FAMILY = "complaint";

export const isComplaint = (type: string | null, lists: Pick<Lookups, "call-types">): boolean =>
  lists["call-types"].some(({ code, family }) => code === type && family === COMPLAINT_FAMILY);

const RECENT_SECONDS = 15 * 60;

/** Only the last digits of a phone number are compared, so that it matches with and without its country code. */
const SIGNIFICANT_DIGITS = 9;
const MIN_PHONE_DIGITS = 6;

export const phoneKey = (phone = ""): string => phone.replace(/\D/g, "").slice(-SIGNIFICANT_DIGITS);

/**
 * Returns the open incidents that a call is probably about, the likeliest first. The desk runs this at each keystroke,
 * and the server for a stored call. The types must always be compatible: a heart attack next door to a fire is a
 * separate incident.
 */
export function findMatches(details: CallDetails, world: OpenEntities, lists: Lists): Match[] {
  const phone = phoneKey(details.caller?.phone);
  const callPoint = details.location?.coordinates;
  const callsOf = groupBy([...world.call.values()], ({ incidentId }) => incidentId);
  const actionsOf = groupBy([...world.action.values()], ({ incidentId }) => incidentId);
  const scored = [...world.incident.values()].flatMap((incident) => {
    const calls = callsOf.get(incident.id) ?? [];
    const kinds = actionsOf.get(incident.id)?.map(({ kind }) => kind) ?? [];
    const typeMatch = matchType(details.type, incident, kinds, lists);
    if (!typeMatch || incident.state !== "open") return [];

    const { radiusM: usualM, windowSeconds } = familyOf(details.type ?? incident.type, lists) ?? UNKNOWN_FAMILY;
    const radiusM = usualM + (incident.roughRadiusM ?? 0);
    const points = [incident, ...calls.filter(({ type }) => !isComplaint(type, lists))].flatMap(({ location }) =>
      location ? [location.coordinates] : [],
    );
    const metres = callPoint ? Math.round(Math.min(...points.map((point) => distanceM(callPoint, point)))) : null;
    const times = [incident.startedAt, ...calls.map(({ receivedAt }) => receivedAt)];
    const secondsApart = Math.min(
      ...times.map((at) => Math.abs(Date.parse(at) - Date.parse(details.receivedAt)) / 1000),
    );
    const samePhone = phone.length >= MIN_PHONE_DIGITS && calls.some(({ caller }) => phoneKey(caller?.phone) === phone);
    const near = metres !== null && metres <= radiusM;
    if (!samePhone && !(near && secondsApart <= windowSeconds)) return [];

    const reasonApplies = { "same-phone": samePhone, near, recent: secondsApart <= RECENT_SECONDS };
    const reasons = match.shape.reasons.element.options.filter(
      (reason) => reason === typeMatch || Reflect.get(reasonApplies, reason),
    );
    const closeness = near ? 1 - metres / (radiusM + 1) : 0;
    const score =
      Number(samePhone) * 2 +
      closeness +
      Number(typeMatch === "same-type") / 4 -
      Math.min(1, secondsApart / windowSeconds) / 2;
    return [{ score, incidentId: incident.id, reasons, distanceM: metres, secondsApart: Math.round(secondsApart) }];
  });
  return scored.sort((a, b) => b.score - a.score).map(({ score: _, ...found }) => found);
}

/** No incident with a sure place matches by it from further away than this. */
export const widestMatchM = (type: string | null, lists: Lists): number =>
  familyOf(type, lists)?.radiusM ??
  Math.max(UNKNOWN_FAMILY.radiusM, ...lists["call-families"].map(({ radiusM }) => radiusM));

function familyOf(type: string | null, lists: Lists) {
  const family = lists["call-types"].find(({ code }) => code === type)?.family;
  return family === "other" ? undefined : lists["call-families"].find(({ code }) => code === family);
}

/**
 * Says how a call's type matches an incident, or returns undefined if they are incompatible. An incident without a type
 * is compared by the services of its actions.
 */
function matchType(type: string | null, incident: Incident, kinds: string[], lists: Lists) {
  const family = familyOf(type, lists);
  const incidentFamily = familyOf(incident.type, lists);
  if (!family) return "unknown";
  if (type === incident.type) return "same-type";
  if (family.code === COMPLAINT_FAMILY) {
    const mayCauseComplaints = incident.gripLevel > 0 || incidentFamily?.code === "fire" || incidentFamily === family;
    return mayCauseComplaints ? "unknown" : undefined;
  }
  if (incidentFamily) return family === incidentFamily ? "similar-type" : undefined;

  const serviceOf = (kind?: string) => lists["action-kinds"].find(({ code }) => code === kind)?.service;
  const plans = Object.values(lists["call-types"].find(({ code }) => code === type)?.plans ?? {});
  const leadService = serviceOf(plans[0]?.[0]?.kind);
  return kinds.length === 0 || kinds.some((kind) => serviceOf(kind) === leadService) ? "unknown" : undefined;
}
