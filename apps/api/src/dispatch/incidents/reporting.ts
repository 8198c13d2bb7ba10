import type { Id, Incident, Instant } from "@gripboard/contract";
import type { Principal } from "../../platform/access/credentials.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { getSurvivor } from "./queries.ts";

/** Returns a report's incident and time. A closed incident only accepts reports that are dated before its closing. */
export async function incidentAndTimeOf(
  tx: Tx,
  id: Id,
  observedAt?: Instant,
): Promise<{ incident: Incident; at: Instant }> {
  const incident = await getSurvivor(tx.db, id);
  const at = tx.happenedAt(observedAt, "observedAt");
  if (incident.closedAt && at >= incident.closedAt) throw new Refusal("incident-closed", { incidentId: incident.id });
  return { incident, at };
}

/**
 * Like `incidentAndTimeOf`, but also refuses a time before the incident's start. Counts don't use it, because a flood
 * can begin before the first call.
 */
export async function incidentAndTimeSinceStart(
  tx: Tx,
  id: Id,
  observedAt?: Instant,
): ReturnType<typeof incidentAndTimeOf> {
  const report = await incidentAndTimeOf(tx, id, observedAt);
  tx.happenedAfter(observedAt, notBefore(report.incident.startedAt, "before-incident-start"));
  return report;
}

/** The fields that every sample has. */
export const sampleOf = async (tx: Tx, incident: Incident, observedAt: Instant) => ({
  incidentId: incident.id,
  author: (await tx.author()).author,
  observedAt,
  recordedAt: tx.now,
});

/**
 * Limits a field user to their team's incidents. Past ones count, since a report can arrive after the team has left.
 */
export async function refuseOtherIncidents(tx: Tx, who: Principal, id: Id): Promise<void> {
  if (who.role !== "field") return;
  const own = { incidentId: (await getSurvivor(tx.db, id)).id, teamId: who.teamId ?? 0 };
  const involvement =
    (await tx.db("assignments").where(own).first("id")) ?? (await tx.db("links").where(own).first("id"));
  if (!involvement) throw new Refusal("not-your-incident");
}
