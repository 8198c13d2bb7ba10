import { isDeepStrictEqual } from "node:util";
import type { BodyOf, Id, Incident, Instant, MoreResponse, PlannedAction } from "@gripboard/contract";
import { responsePlanOf } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice, chooseValue } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import { ensureActions, trimActions } from "../actions/planning.ts";
import { loadPlanLists } from "../response-plans/queries.ts";
import { recordDiagnoses } from "../statements/commands.ts";
import { getOpenIncident, largerScale } from "./queries.ts";
import { timeSinceOpening } from "./reporting.ts";
/* An incident's response: its scale, and the actions that its response plan and its calls ask for. */

export async function planFor(db: Db, type: string | null, scale: string | null): Promise<PlannedAction[]> {
  const lists = await loadPlanLists(db, [type]);
  return responsePlanOf(type, scale ?? lists.scales.find(({ active }) => active)?.code ?? null, lists);
}

export async function scaleIncident(tx: Tx, id: Id, { scale, observedAt }: BodyOf<"scaleIncident">): Promise<void> {
  const incident = await getOpenIncident(tx.db, id);
  await chooseValue(tx.db, "scales", scale, "scale");
  const at = await timeSinceOpening(tx, incident, observedAt);
  if (scale === incident.scale) return;
  await tx.change("incident", "incident.scaled", incident.id, { scale }, at);
  const plan = await planFor(tx.db, incident.type, scale);
  if ((await largerScale(tx.db, incident.scale, scale)) !== scale) return trimActions(tx, incident.id, plan, at);
  await ensureActions(tx, incident, plan, at);
  await tx.edit("incident", "incident.planned", incident, { offersPlan: false });
}

/** Adds what a further call asks for. Nothing is taken away, and the scale never goes down. */
export async function extendResponse(tx: Tx, incident: Incident, more: MoreResponse, at: Instant): Promise<void> {
  await checkChoice(tx.db, "scales", more.scale, "scale");
  const scale = await largerScale(tx.db, incident.scale, more.scale ?? null);
  await tx.edit("incident", "incident.scaled", incident, { scale }, at);
  await ensureActions(tx, incident, more.actions, at);
}

export async function addResponse(tx: Tx, id: Id, request: BodyOf<"extendResponse">): Promise<void> {
  const incident = await getOpenIncident(tx.db, id);
  const call = request.callId ? await tx.get("call", request.callId) : undefined;
  if (call && call.incidentId !== incident.id) throw badField("callId", "other-incident");
  const at = await timeSinceOpening(tx, incident, request.observedAt);
  await extendResponse(tx, incident, request, at);
  if (call) await recordDiagnoses(tx, call.id, request.actions, at);
}

/** Offers the new type's response plan, if an edit has corrected the type to one that is answered differently. */
export async function offerPlan(tx: Tx, before: Incident, at: Instant): Promise<void> {
  const incident = await tx.get("incident", before.id);
  if (incident.type === before.type || incident.state !== "open") return;
  const plan = await planFor(tx.db, incident.type, incident.scale);
  const differs = !isDeepStrictEqual(plan, await planFor(tx.db, before.type, incident.scale));
  const offersPlan = plan.length > 0 && (differs || incident.offersPlan);
  await tx.edit("incident", "incident.planned", incident, { offersPlan }, at);
}

export async function answerPlanOffer(tx: Tx, id: Id, { apply, observedAt }: BodyOf<"answerPlanOffer">): Promise<void> {
  const incident = await getOpenIncident(tx.db, id);
  const at = await timeSinceOpening(tx, incident, observedAt);
  await tx.edit("incident", "incident.planned", incident, { offersPlan: false });
  if (!apply) return;
  const plan = await planFor(tx.db, incident.type, incident.scale);
  await ensureActions(tx, incident, plan, at);
  await trimActions(tx, incident.id, plan, at);
}
