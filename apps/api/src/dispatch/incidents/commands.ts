import {
  addressNear,
  type BodyOf,
  type Call,
  type Id,
  type Incident,
  type Instant,
  withoutRetired,
} from "@gripboard/contract";
import { nearestAddress } from "../../geo/addresses/nearest.ts";
import { checkAttachment } from "../../geo/regions/rules.ts";
import type { EntityLifecycle } from "../../platform/journal/lifecycle.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { activeCodes, checkChoice, chooseValue, getValue } from "../../platform/lookups/queries.ts";
import { raiseAction } from "../actions/commands.ts";
import { ensureActions, trimActions } from "../actions/planning.ts";
import { attachCall } from "../calls/attaching.ts";
import { getUnprocessedCall } from "../calls/queries.ts";
import { consolidate } from "./consolidate.ts";
import { addFactsTo, checkFacts, withoutComplaints } from "./facts.ts";
import { getOpenIncident, getSurvivor, largerScale, notBeforeOpening } from "./queries.ts";
import { incidentAndTimeSinceStart } from "./reporting.ts";

export async function openIncident(tx: Tx, request: BodyOf<"createIncident">): Promise<Incident> {
  await checkChoice(tx.db, "call-types", request.type, "type");
  await checkChoice(tx.db, "scales", request.scale, "scale");
  await checkFacts(tx.db, request);
  const calls: Call[] = [];
  for (const id of new Set(request.callIds)) calls.push(await getUnprocessedCall(tx.db, id));

  const { location } = request;
  // A division that a region requires is only enforced at closing, so that it never delays opening an incident.
  if (request.divisionId) await checkAttachment(tx.db, request);
  const nearby = await nearestAddress(tx.db, location);
  const callAtLocation = calls.find((call) => String(call.location?.coordinates) === String(location.coordinates));
  const type = request.type ?? calls.find((call) => call.type)?.type ?? null;
  const startedAt = tx.happenedAt(request.startedAt, "startedAt");
  const incident = await tx.create(
    "incident",
    "incident.opened",
    {
      state: "open",
      title: request.title ?? null,
      type,
      scale: request.scale ?? null,
      gripLevel: 0,
      disasterType: null,
      escalationRisk: null,
      particulars: {},
      location,
      address: request.address || callAtLocation?.address || addressNear(nearby),
      district: nearby.district,
      divisionId: request.divisionId ?? null,
      ...(await consolidate(tx.db, [...(await withoutComplaints(tx.db, calls, type)), request])),
      startedAt,
      closedAt: null,
      mergedIntoId: null,
      associatedIds: [],
    },
    startedAt,
  );

  for (const call of calls) await attachCall(tx, call, incident.id, startedAt);
  for (const [index, action] of request.actions.entries()) {
    await raiseAction(tx, incident, action, startedAt, `actions.${index}.`);
  }
  if (request.scale && request.actions.length === 0)
    await ensureActions(tx, incident, await planFor(tx, incident, request.scale), startedAt);
  return incident;
}

export async function editIncident(tx: Tx, id: Id, { observedAt, ...edits }: BodyOf<"editIncident">): Promise<void> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  if (edits.type !== incident.type) await checkChoice(tx.db, "call-types", edits.type, "type");
  await checkFacts(tx.db, edits);
  if (edits.divisionId && edits.divisionId !== incident.divisionId) await checkAttachment(tx.db, edits, incident);
  const moved = edits.location && String(edits.location.coordinates) !== String(incident.location.coordinates);
  const nearby = moved && edits.location && (await nearestAddress(tx.db, edits.location));
  const newAddress = nearby && { address: addressNear(nearby), district: nearby.district };
  await tx.edit("incident", "incident.edited", incident, { ...newAddress, ...edits }, at);
}

export async function addFacts(tx: Tx, id: Id, { observedAt, ...facts }: BodyOf<"addFacts">): Promise<void> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  await checkFacts(tx.db, facts);
  await addFactsTo(tx, incident, facts, at);
}

export async function scaleIncident(tx: Tx, id: Id, { scale, observedAt }: BodyOf<"scaleIncident">): Promise<void> {
  const incident = await getOpenIncident(tx.db, id);
  await chooseValue(tx.db, "scales", scale, "scale");
  const at = tx.happenedAfter(observedAt, await notBeforeOpening(tx.db, incident));
  if (scale === incident.scale) return;
  await tx.change("incident", "incident.scaled", incident.id, { scale }, at);
  const plan = await planFor(tx, incident, scale);
  if ((await largerScale(tx.db, incident.scale, scale)) === scale) await ensureActions(tx, incident, plan, at);
  else await trimActions(tx, incident.id, plan, at);
}

async function planFor({ db }: Tx, incident: Incident, scale: string) {
  const plans = incident.type ? (await getValue(db, "call-types", incident.type)).plans : {};
  const active = {
    "action-kinds": await activeCodes(db, "action-kinds"),
    "team-types": await activeCodes(db, "team-types"),
    priorities: await activeCodes(db, "priorities"),
  };
  return withoutRetired(plans[scale] ?? [], (list, code) => active[list].includes(code));
}

export async function closeIncident(tx: Tx, lifecycle: EntityLifecycle, id: Id, observedAt?: Instant): Promise<void> {
  const incident = await getSurvivor(tx.db, id);
  if (incident.state === "closed") return;
  const closedAt = tx.happenedAfter(observedAt, await notBeforeOpening(tx.db, incident));
  await lifecycle.close({ tx, incident, at: closedAt, observedAt });
  await checkAttachment(tx.db, incident);
  await tx.change("incident", "incident.closed", incident.id, { state: "closed", closedAt }, closedAt);
}

export async function reopenIncident(tx: Tx, lifecycle: EntityLifecycle, id: Id, observedAt?: Instant): Promise<void> {
  const { id: survivorId, closedAt } = await getSurvivor(tx.db, id);
  const at = tx.happenedAfter(observedAt, notBefore(closedAt, "before-incident-closed"));
  if (!closedAt) return;
  const incident = await tx.change("incident", "incident.reopened", survivorId, { state: "open", closedAt: null }, at);
  await lifecycle.reopen({ tx, incident, closedAt, at });
}
