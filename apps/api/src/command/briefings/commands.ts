import type { BodyOf, Briefing, Id } from "@gripboard/contract";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { incidentAndTimeSinceStart, sampleOf } from "../../dispatch/incidents/reporting.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { getPartner } from "../invitations/commands.ts";

export async function writeBriefing(tx: Tx, id: Id, request: BodyOf<"writeBriefing">): Promise<Briefing> {
  const { part, text, basedOnId } = request;
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, request.observedAt);
  const partnerId = request.partnerId ?? null;
  if (part === "partner" && !partnerId) throw badField("partnerId", "missing");
  if (part !== "partner" && partnerId) throw badField("partnerId", "only-for-partner-part");
  const partner = partnerId ? (await getPartner(tx, partnerId, "partnerId")).name : null;
  const [newest] = await partsOf(tx.db, "briefing", incident.id)
    .where({ part, partnerId })
    .clearOrder()
    .orderBy(["observedAt", "id"].map((column) => ({ column, order: "desc" })))
    .limit(1);
  if (newest?.text === text) return newest;
  if (newest && basedOnId !== undefined && basedOnId !== newest.id) {
    throw new Refusal("briefing-changed", { name: newest.author ?? "Gripboard" });
  }
  return tx.create(
    "briefing",
    "briefing.written",
    { ...(await sampleOf(tx, incident, at)), part, text, partnerId, partner },
    at,
  );
}

export async function setBookmark(tx: Tx, id: Id, userId: Id, briefingId: Id): Promise<void> {
  const incidentId = (await getSurvivor(tx.db, id)).id;
  if (!(await tx.db("briefings").where({ id: briefingId, incidentId }).first("id"))) {
    throw badField("briefingId", "not-a-briefing");
  }
  await tx
    .db("bookmarks")
    .insert({ userId, incidentId, briefingId })
    .onConflict(["userId", "incidentId"])
    .merge()
    .whereRaw("bookmarks.briefing_id < excluded.briefing_id");
}
