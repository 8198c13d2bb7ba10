import { type BodyOf, factsOf, type Id, type Incident, type Instant } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import type { EntityLifecycle } from "../../platform/journal/lifecycle.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { mergeText } from "./consolidate.ts";
import { getSurvivor, largerScale, notBeforeOpening } from "./queries.ts";

export async function mergeIncident(
  tx: Tx,
  lifecycle: EntityLifecycle,
  id: Id,
  { intoId, observedAt }: BodyOf<"mergeIncident">,
): Promise<void> {
  const merged = await tx.get("incident", id);
  const survivor = await getSurvivor(tx.db, intoId);
  if (survivor.id === id) throw new Refusal("merge-cycle", { incidentId: id });
  if (merged.mergedIntoId) throw new Refusal("already-merged", { incidentId: (await getSurvivor(tx.db, id)).id });
  if (merged.state === "open" && survivor.state !== "open")
    throw new Refusal("incident-closed", { incidentId: survivor.id });
  const at = tx.happenedAfter(
    observedAt,
    notBefore(await lastChangeAt(tx.db, "incident", id), "before-incident-state", { incidentId: id }),
    await notBeforeOpening(tx.db, survivor),
  );

  await lifecycle.merge({ tx, from: merged, to: survivor, at });
  for (const otherId of merged.associatedIds) {
    await setAssociation(tx, id, otherId, false, tx.now);
    if (otherId !== survivor.id) await setAssociation(tx, survivor.id, otherId, true, tx.now);
  }
  await tx.edit("incident", "incident.consolidated", survivor, {
    ...fillEmptyFields(survivor, merged),
    scale: await largerScale(tx.db, survivor.scale, merged.scale),
  });
  const ending = { state: "merged", mergedIntoId: survivor.id, closedAt: merged.closedAt ?? at } as const;
  await tx.change("incident", "incident.merged", id, ending, at);
}

/** The survivor keeps its own values, and fills its empty fields from the merged incident. */
function fillEmptyFields(survivor: Incident, merged: Incident): Partial<Incident> {
  const own = factsOf(survivor);
  const other = factsOf(merged);
  return {
    type: survivor.type ?? merged.type,
    description: own.description ?? other.description,
    // The hazards of both incidents are kept, so that no warning to the crews is lost.
    hazards: mergeText(own.hazards, other.hazards),
    escalationRisk: survivor.escalationRisk ?? merged.escalationRisk,
    particulars: { ...merged.particulars, ...survivor.particulars },
    extra: own.extra ?? other.extra,
    vehicles: own.vehicles.length > 0 ? own.vehicles : other.vehicles,
    peopleCount: own.peopleCount ?? other.peopleCount,
    people: own.people.length > 0 ? own.people : other.people,
  };
}

export async function associateIncident(tx: Tx, id: Id, request: BodyOf<"associateIncident">): Promise<void> {
  const one = await getSurvivor(tx.db, id);
  const other = await getSurvivor(tx.db, request.otherId);
  if (one.id === other.id) throw badField("otherId", "same-incident");
  const lastChange = ({ id }: Incident) => lastChangeAt(tx.db, "incident", id, "associatedIds");
  const since = latest(one.startedAt, await lastChange(one), await lastChange(other));
  const at = tx.happenedAfter(request.observedAt, notBefore(since, "before-association-change"));
  await setAssociation(tx, one.id, other.id, request.associated, at);
}

async function setAssociation(tx: Tx, oneId: Id, otherId: Id, associated: boolean, at: Instant): Promise<void> {
  for (const [ownId, partnerId] of [
    [oneId, otherId],
    [otherId, oneId],
  ] as const) {
    const incident = await tx.get("incident", ownId);
    const rest = incident.associatedIds.filter((each) => each !== partnerId);
    const associatedIds = (associated ? [...rest, partnerId] : rest).sort((a, b) => a - b);
    await tx.edit("incident", "incident.associated", incident, { associatedIds }, at);
  }
}
