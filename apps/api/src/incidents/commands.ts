import { type BodyOf, type Call, type Id, type Incident, isOpenAction } from "@gripboard/contract";
import { raiseAction } from "../actions/commands.ts";
import { whereabouts } from "../addresses/nearest.ts";
import { attachCall, getUnprocessedCall } from "../calls/commands.ts";
import { selectEntities } from "../journal/tables.ts";
import type { Tx } from "../journal/tx.ts";
import { checkChoice } from "../lookups/queries.ts";
import { Refusal } from "../refusal.ts";

export async function openIncident(tx: Tx, request: BodyOf<"createIncident">): Promise<Incident> {
  await checkChoice(tx.db, "call-types", request.type, "type");
  const calls: Call[] = [];
  for (const id of new Set(request.callIds)) calls.push(await getUnprocessedCall(tx, id));

  const { location } = request;
  const nearby = await whereabouts(tx.db, location);
  const callHere = calls.find((call) => String(call.location?.coordinates) === String(location.coordinates));
  const startedAt = tx.happenedAt(request.startedAt, "startedAt");
  const incident = await tx.create(
    "incident",
    "incident.opened",
    {
      state: "open",
      title: request.title ?? null,
      type: request.type ?? calls.find((call) => call.type)?.type ?? null,
      location,
      address: request.address || callHere?.address || nearby.label,
      district: nearby.district,
      description: request.description || calls.find((call) => call.description)?.description || null,
      startedAt,
      closedAt: null,
    },
    startedAt,
  );

  for (const call of calls) await attachCall(tx, call, incident.id, startedAt);
  for (const [index, action] of request.actions.entries()) {
    await raiseAction(tx, incident, action, { at: startedAt, path: `actions.${index}.` });
  }
  return incident;
}

export async function editIncident(tx: Tx, id: Id, edits: BodyOf<"editIncident">): Promise<void> {
  const incident = await tx.get("incident", id);
  if (edits.type !== incident.type) await checkChoice(tx.db, "call-types", edits.type, "type");
  const moved = edits.location && String(edits.location.coordinates) !== String(incident.location.coordinates);
  const nearby = moved && edits.location && (await whereabouts(tx.db, edits.location));
  await tx.edit("incident", "incident.edited", incident, {
    ...(nearby && { address: nearby.label, district: nearby.district }),
    ...edits,
  });
}

export async function closeIncident(tx: Tx, id: Id): Promise<void> {
  if ((await tx.get("incident", id)).state === "closed") return;
  const actions = await selectEntities(tx.db, "action").where("incidentId", id);
  if (actions.some(isOpenAction)) throw new Refusal("incident-has-open-actions");
  await tx.change("incident", "incident.closed", id, { state: "closed", closedAt: tx.now });
}

export async function reopenIncident(tx: Tx, id: Id): Promise<void> {
  await tx.edit("incident", "incident.reopened", await tx.get("incident", id), { state: "open", closedAt: null });
}
