import type { Area, BodyOf, Id, Outline } from "@gripboard/contract";
import { incidentAndTimeOf, sampleOf } from "../incidents/reporting.ts";
import { partsOf } from "../journal/queries.ts";
import type { Tx } from "../journal/tx.ts";
import { badField } from "../refusal.ts";

export async function drawArea(tx: Tx, id: Id, request: BodyOf<"drawArea">, geometry: Outline | null): Promise<Area> {
  const { kind, withdrawn, expectedFrom = null, expectedTo = null } = request;
  const { incident, at } = await incidentAndTimeOf(tx, id, request.observedAt);
  if ((expectedFrom || expectedTo) && kind !== "threatened") {
    throw badField(expectedFrom ? "expectedFrom" : "expectedTo", "Only the threatened area is expected for a period");
  }
  if (expectedTo && expectedTo <= (expectedFrom ?? at)) throw badField("expectedTo", "Must lie after its start");
  if (withdrawn && geometry) throw badField("geometry", "Must be null to withdraw a version");
  if (withdrawn && (await partsOf(tx.db, "area", incident.id).where({ kind, observedAt: at })).length === 0) {
    throw badField("observedAt", "There is no version of that instant to withdraw");
  }
  const version = { ...(await sampleOf(tx, incident, at)), kind, geometry, withdrawn, expectedFrom, expectedTo };
  return tx.create("area", "area.drawn", version, at);
}
