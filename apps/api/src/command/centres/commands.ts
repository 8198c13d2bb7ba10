import type { BodyOf, Centre, Id, Occupancy } from "@gripboard/contract";
import { stepAt, withoutSuperseded } from "@gripboard/temporal";
import { changedAt, requestedPeriod } from "../../dispatch/incidents/periods.ts";
import { sampleOf } from "../../dispatch/incidents/reporting.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";

export async function openCentre(tx: Tx, id: Id, request: BodyOf<"openCentre">): Promise<Centre> {
  const { kind, name, location, capacity } = request;
  const { incident, startedAt, endedAt } = await requestedPeriod(tx, id, request);
  await chooseValue(tx.db, "centre-kinds", kind, "kind");
  const opened = { incidentId: incident.id, kind, name, location, startedAt, endedAt: null, followsRegister: false };
  const centre = await tx.create("centre", "centre.opened", opened, startedAt);
  await reportOccupancy(tx, centre.id, { occupancy: 0, capacity, observedAt: startedAt });
  if (endedAt) await endAt(tx, "centre", centre, endedAt);
  return centre;
}

export async function editCentre(tx: Tx, id: Id, { observedAt, ...edits }: BodyOf<"editCentre">): Promise<void> {
  const centre = await tx.get("centre", id);
  await tx.edit("centre", "centre.edited", centre, edits, await changedAt(tx, centre, observedAt));
  if (edits.followsRegister) await recountCentres(tx, centre.incidentId);
}

export async function reportOccupancy(tx: Tx, centreId: Id, request: BodyOf<"reportOccupancy">): Promise<Occupancy> {
  const centre = await tx.get("centre", centreId);
  const at = await changedAt(tx, centre, request.observedAt);
  if (centre.endedAt && at >= centre.endedAt) throw new Refusal("already-ended");
  const earlier = await partsOf(tx.db, "occupancy", centre.incidentId).where({ centreId });
  const capacity = request.capacity ?? stepAt(withoutSuperseded(earlier), Date.parse(at))?.capacity ?? 0;
  const sample = await sampleOf(tx, await tx.get("incident", centre.incidentId), at);
  return tx.create(
    "occupancy",
    "occupancy.reported",
    { ...sample, centreId, occupancy: request.occupancy, capacity },
    at,
  );
}

/** Reports a new occupancy for each open centre that follows the register, if its number of persons has changed. */
export async function recountCentres(tx: Tx, incidentId: Id): Promise<void> {
  for (const { id } of await partsOf(tx.db, "centre", incidentId).where({ followsRegister: true, endedAt: null })) {
    const { length } = await tx
      .db("persons")
      .where({ incidentId, centreId: id, whereabouts: "centre", joinedToId: null })
      .pluck("id");
    const last = await tx
      .db("occupancies")
      .where({ incidentId, centreId: id })
      .orderByRaw("observed_at desc, id desc")
      .first("occupancy");
    if (last?.occupancy !== length) await reportOccupancy(tx, id, { occupancy: length });
  }
}
