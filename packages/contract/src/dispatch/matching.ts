import { distanceM } from "@gripboard/temporal";
import { z } from "zod";
import type { Lookups } from "../platform/lookups.ts";
import { type Id, id } from "../platform/values.ts";
import type { Action } from "./actions.ts";
import type { Call } from "./calls.ts";
import type { Incident } from "./incidents.ts";

export const match = z.object({
  incidentId: id,
  reasons: z.array(z.enum(["same-phone", "near", "same-type", "similar-type", "recent"])),
  distanceM: z.number().nullable(),
  secondsApart: z.number().describe("From the incident's start or the call of it that is nearest in time"),
});
export type Match = z.infer<typeof match>;

/** A call as far as it is known: stored, or still being typed. */
type Clues = Pick<Call, "location" | "type" | "receivedAt" | "caller">;

type OpenWork = {
  incident: ReadonlyMap<Id, Incident>;
  call: ReadonlyMap<Id, Call>;
  action: ReadonlyMap<Id, Action>;
};

type Lists = Pick<Lookups, "call-types" | "call-families" | "action-kinds">;

/** For a call and an incident of which neither has a type. */
const UNKNOWN_FAMILY = { radiusM: 250, windowSeconds: 3600 };

/** The family of calls from people who suffer from an incident, which can be kilometres away from them. */
const COMPLAINTS = "complaint";

export const isComplaint = (type: string | null, lists: Pick<Lookups, "call-types">): boolean =>
  lists["call-types"].some(({ code, family }) => code === type && family === COMPLAINTS);

const RECENT_SECONDS = 15 * 60;

/** A number is the same with and without its country code. */
const SIGNIFICANT_DIGITS = 9;
const SHORTEST_NUMBER = 6;

export const phoneKey = (phone = ""): string => phone.replace(/\D/g, "").slice(-SIGNIFICANT_DIGITS);

/**
 * The open incidents that a call is probably about, the likeliest first. The desk runs this at each keystroke, and the
 * server for a stored call. The kind must fit whatever else does: a heart attack next door to a fire is not that fire.
 */
export function findMatches(clues: Clues, world: OpenWork, lists: Lists): Match[] {
  const phone = phoneKey(clues.caller?.phone);
  const here = clues.location?.coordinates;
  const scored = [...world.incident.values()].flatMap((incident) => {
    const calls = [...world.call.values()].filter(({ incidentId }) => incidentId === incident.id);
    const kinds = [...world.action.values()].flatMap(({ incidentId, kind }) =>
      incidentId === incident.id ? kind : [],
    );
    const fit = fitOfKind(clues.type, incident, kinds, lists);
    if (!fit || incident.state !== "open") return [];

    const { radiusM, windowSeconds } = familyOf(clues.type ?? incident.type, lists) ?? UNKNOWN_FAMILY;
    const spots = [incident, ...calls.filter(({ type }) => !isComplaint(type, lists))].flatMap(({ location }) =>
      location ? [location.coordinates] : [],
    );
    const metres = here ? Math.round(Math.min(...spots.map((spot) => distanceM(here, spot)))) : null;
    const times = [incident.startedAt, ...calls.map(({ receivedAt }) => receivedAt)];
    const secondsApart = Math.min(...times.map((at) => Math.abs(Date.parse(at) - Date.parse(clues.receivedAt)) / 1000));
    const samePhone = phone.length >= SHORTEST_NUMBER && calls.some(({ caller }) => phoneKey(caller?.phone) === phone);
    const near = metres !== null && metres <= radiusM;
    if (!samePhone && !(near && secondsApart <= windowSeconds)) return [];

    const holds = { "same-phone": samePhone, near, recent: secondsApart <= RECENT_SECONDS };
    const reasons = match.shape.reasons.element.options.filter(
      (reason) => reason === fit || Reflect.get(holds, reason),
    );
    const closeness = near ? 1 - metres / (radiusM + 1) : 0;
    const score =
      Number(samePhone) * 2 +
      closeness +
      Number(fit === "same-type") / 4 -
      Math.min(1, secondsApart / windowSeconds) / 2;
    return [{ score, incidentId: incident.id, reasons, distanceM: metres, secondsApart: Math.round(secondsApart) }];
  });
  return scored.sort((a, b) => b.score - a.score).map(({ score: _, ...found }) => found);
}

function familyOf(type: string | null, lists: Lists) {
  const family = lists["call-types"].find(({ code }) => code === type)?.family;
  return family === "other" ? undefined : lists["call-families"].find(({ code }) => code === family);
}

/** An incident without a type shows what it is by the services that it has called out. */
function fitOfKind(type: string | null, incident: Incident, kinds: string[], lists: Lists) {
  const family = familyOf(type, lists);
  const itsFamily = familyOf(incident.type, lists);
  if (!family) return "unknown";
  if (type === incident.type) return "same-type";
  if (family.code === COMPLAINTS) {
    const givesOff = incident.gripLevel > 0 || itsFamily?.code === "fire" || itsFamily === family;
    return givesOff ? "unknown" : undefined;
  }
  if (itsFamily) return family === itsFamily ? "similar-type" : undefined;

  const serviceOf = (kind?: string) => lists["action-kinds"].find(({ code }) => code === kind)?.service;
  const plans = Object.values(lists["call-types"].find(({ code }) => code === type)?.plans ?? {});
  const leadService = serviceOf(plans[0]?.[0]?.kind);
  return kinds.length === 0 || kinds.some((kind) => serviceOf(kind) === leadService) ? "unknown" : undefined;
}
