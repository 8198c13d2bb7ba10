import { addressNear, type BodyOf, type Call, type Id, type Incident, type Instant, may } from "@gripboard/contract";
import { nearestAddress } from "../../geo/addresses/nearest.ts";
import { checkAttachment } from "../../geo/regions/rules.ts";
import { getUser } from "../../organisation/users/queries.ts";
import { earliest, latest } from "../../platform/clock.ts";
import type { EntityLifecycle } from "../../platform/journal/lifecycle.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { CLOCK_SKEW_MS, notBefore } from "../../platform/journal/tx.ts";
import { checkChoice } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import { raiseAction } from "../actions/commands.ts";
import { ensureActions } from "../actions/planning.ts";
import { attachCall } from "../calls/attaching.ts";
import { getUnprocessedCall } from "../calls/queries.ts";
import { aboutCall, aboutIncident, newFacts, recordDiagnoses, recordStatement } from "../statements/commands.ts";
import { regather, surgeIdFor } from "../surges/commands.ts";
import { consolidate, loadSeverities } from "./consolidate.ts";
import { addReports, checkFacts, toldAbout, toldWith } from "./facts.ts";
import { getSurvivor } from "./queries.ts";
import { incidentAndTimeSinceStart, timeSinceOpening } from "./reporting.ts";
import { offerPlan, planFor } from "./response.ts";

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
  const startedAt = startOf(tx, request.startedAt, calls);
  const told = await toldWith(tx.db, calls, type);
  const added = newFacts(request, told);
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
      roughRadiusM: request.roughRadiusM ?? null,
      surgeId: await surgeIdFor(tx, { type, location, startedAt, surgeId: null }),
      address: request.address || callAtLocation?.address || addressNear(nearby),
      district: nearby.district,
      divisionId: request.divisionId ?? null,
      ...consolidate([...told, added], await loadSeverities(tx.db)),
      startedAt,
      closedAt: null,
      mergedIntoId: null,
      associatedIds: [],
    },
    startedAt,
  );

  for (const call of calls) await attachCall(tx, call, incident.id, startedAt);
  // What is entered while opening an incident for one call came with that call.
  const [onlyCall] = calls.length === 1 && told.length > 0 ? calls : [];
  const subject = onlyCall ? aboutCall(await tx.get("call", onlyCall.id)) : aboutIncident(incident);
  await recordStatement(tx, subject, added, startedAt);
  if (onlyCall) await recordDiagnoses(tx, onlyCall.id, request.actions, startedAt);
  for (const [index, action] of request.actions.entries()) {
    await raiseAction(tx, incident, action, startedAt, `actions.${index}.`);
  }
  if (request.scale && request.actions.length === 0)
    await ensureActions(tx, incident, await planFor(tx.db, incident.type, request.scale), startedAt);
  return incident;
}

/** An incident can't start before its first call. A start that is only a little earlier is moved up to that call. */
function startOf(tx: Tx, claimed: Instant | undefined, calls: Call[]): Instant {
  const at = tx.happenedAt(claimed, "startedAt");
  const [firstCallAt = at] = calls.map(({ receivedAt }) => receivedAt).sort();
  if (Date.parse(firstCallAt) - Date.parse(at) > CLOCK_SKEW_MS) throw badField("startedAt", "before-call-received");
  return earliest(latest(at, firstCallAt), tx.now);
}

export async function editIncident(tx: Tx, id: Id, { observedAt, ...edits }: BodyOf<"editIncident">): Promise<void> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  if (edits.type !== incident.type) await checkChoice(tx.db, "call-types", edits.type, "type");
  await checkFacts(tx.db, edits);
  if (edits.divisionId && edits.divisionId !== incident.divisionId) await checkAttachment(tx.db, edits, incident);
  const moved = edits.location && String(edits.location.coordinates) !== String(incident.location.coordinates);
  const nearby = moved && edits.location && (await nearestAddress(tx.db, edits.location));
  const newAddress = nearby && { address: addressNear(nearby), district: nearby.district, roughRadiusM: null };
  await tx.edit("incident", "incident.edited", incident, { ...newAddress, ...edits }, at);
  if (moved || edits.type) await regather(tx, incident.id, at);
  await offerPlan(tx, incident, at);
}

export async function setDispatcher(tx: Tx, id: Id, { userId, observedAt }: BodyOf<"setDispatcher">): Promise<void> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  const user = userId ? await getUser(tx.db, userId) : undefined;
  if (user && (user.disabled || !may(user, "dispatch"))) throw badField("userId", "not-a-dispatcher");
  await tx.edit("incident", "incident.handed", incident, { dispatcherId: userId, dispatcher: user?.name ?? null }, at);
}

export async function addFacts(tx: Tx, id: Id, { observedAt, ...facts }: BodyOf<"addFacts">): Promise<void> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  await checkFacts(tx.db, facts);
  const told = await toldAbout(tx.db, incident);
  await recordStatement(tx, aboutIncident(incident), newFacts(facts, told), at);
  await addReports(tx, incident, [facts], told, at);
}

export async function closeIncident(tx: Tx, lifecycle: EntityLifecycle, id: Id, observedAt?: Instant): Promise<void> {
  const incident = await getSurvivor(tx.db, id);
  if (incident.state === "closed") return;
  const closedAt = await timeSinceOpening(tx, incident, observedAt);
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
