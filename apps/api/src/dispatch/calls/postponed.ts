import type { Id } from "@gripboard/contract";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import type { FactSource } from "../incidents/consolidate.ts";
import { addReports } from "../incidents/facts.ts";

/* A repeat of a call is stored at once. If its incident is locked, the incident takes the new facts afterwards. */

export async function postponeReport(tx: Tx, callId: Id, facts: FactSource): Promise<void> {
  await tx.db("postponedReports").insert({ callId, facts: JSON.stringify(facts) });
}

async function addPostponedReport(tx: Tx, id: Id): Promise<Id> {
  // Another server may have done it meanwhile.
  const [report] = await tx.db("postponedReports").where({ id }).delete(["callId", "facts"]);
  const incidentId = report && (await tx.get("call", report.callId)).incidentId;
  if (incidentId) await addReports(tx, await tx.get("incident", incidentId), [report.facts], [], tx.now);
  return id;
}

export async function addPostponedReports({ db, write }: Services<"db" | "write">): Promise<void> {
  const ids: Id[] = await db("postponedReports").orderBy("id").pluck("id");
  // An incident that is still locked must not hold up the others.
  await Promise.allSettled(ids.map((id) => write(null, (tx) => addPostponedReport(tx, id))));
}
