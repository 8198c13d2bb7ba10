import type { BodyOf, Drawing, Id, Instant } from "@gripboard/contract";
import { getSurvivor } from "../incidents/queries.ts";
import type { Tx } from "../journal/tx.ts";
import { chooseValue } from "../lookups/queries.ts";
import { badField } from "../refusal.ts";

export async function addDrawing(tx: Tx, request: BodyOf<"createDrawing">): Promise<Drawing> {
  const { type, geometry, label = null, endsAt = null } = request;
  await chooseValue(tx.db, "drawing-types", type, "type");
  const startedAt = tx.happenedAt(request.observedAt, "observedAt");
  if (endsAt && endsAt <= startedAt) throw badField("endsAt", "Must lie after its start");
  const incidentId = request.incidentId ? (await getSurvivor(tx.db, request.incidentId)).id : null;
  const drawing = { type, geometry, label, incidentId, startedAt, endsAt, removedAt: null };
  return tx.create("drawing", "drawing.added", drawing, startedAt);
}

export async function removeDrawing(tx: Tx, id: Id, observedAt?: Instant): Promise<Drawing> {
  const drawing = await tx.get("drawing", id);
  if (drawing.removedAt) return drawing;
  const removedAt = tx.happenedAfter(observedAt, { "it was drawn": drawing.startedAt });
  return tx.change("drawing", "drawing.removed", id, { removedAt }, removedAt);
}
