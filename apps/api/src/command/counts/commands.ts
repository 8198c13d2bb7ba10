import type { BodyOf, Id } from "@gripboard/contract";
import { incidentAndTimeOf, sampleOf } from "../../dispatch/incidents/reporting.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";

export async function reportCounts(tx: Tx, id: Id, request: BodyOf<"reportCounts">): Promise<{ id: Id }> {
  const { incident, at } = await incidentAndTimeOf(tx, id, request.observedAt);
  const sample = { ...(await sampleOf(tx, incident, at)), source: request.source ?? null };
  let lastCount = { id: 0 };
  for (const [kind, value] of Object.entries(request.values)) {
    const [existing] = await partsOf(tx.db, "count", incident.id).where({ kind, observedAt: at });
    // A count can still be corrected after its kind has been retired from the list.
    if (!existing) await chooseValue(tx.db, "count-kinds", kind, `values.${kind}`);
    if (!existing && value === null) throw badField(`values.${kind}`, "no-count-to-withdraw");
    lastCount = await tx.create("count", "count.reported", { ...sample, kind, value }, at);
  }
  return lastCount;
}
