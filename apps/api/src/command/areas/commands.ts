import type { Area, BodyOf, Id, Outline } from "@gripboard/contract";
import { incidentAndTimeOf, sampleOf } from "../../dispatch/incidents/reporting.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField } from "../../platform/refusal.ts";

export async function drawArea(tx: Tx, id: Id, request: BodyOf<"drawArea">, geometry: Outline | null): Promise<Area> {
  const { kind, withdrawn, expectedFrom = null, expectedTo = null } = request;
  const { incident, at } = await incidentAndTimeOf(tx, id, request.observedAt);
  if ((expectedFrom || expectedTo) && kind !== "threatened") {
    throw badField(expectedFrom ? "expectedFrom" : "expectedTo", "only-threat-is-expected");
  }
  if (expectedTo && expectedTo <= (expectedFrom ?? at)) throw badField("expectedTo", "not-after-start");
  if (withdrawn && geometry) throw badField("geometry", "withdrawal-has-shape");
  if (withdrawn && (await partsOf(tx.db, "area", incident.id).where({ kind, observedAt: at })).length === 0) {
    throw badField("observedAt", "no-area-to-withdraw");
  }
  const version = { ...(await sampleOf(tx, incident, at)), kind, geometry, withdrawn, expectedFrom, expectedTo };
  return tx.create("area", "area.drawn", version, at);
}
