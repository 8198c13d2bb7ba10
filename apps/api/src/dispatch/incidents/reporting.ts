import type { Id, Incident, Instant } from "@gripboard/contract";
import { ownTeamIds } from "../../organisation/teams/membership.ts";
import type { Principal } from "../../platform/access/credentials.ts";
import { earliest } from "../../platform/clock.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import { SERIES_NAMES } from "../../platform/journal/series.ts";
import type { EarliestTime, Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { getSurvivor } from "./queries.ts";

/**
 * Puts a time that was typed without seconds after all that happened to the incident in that minute. It goes just past
 * a sample, because one for the very same instant would be a correction.
 */
async function placeAfterEntries(tx: Tx, { id, closedAt }: Incident, claimed: Instant | undefined): Promise<void> {
  const minuteEnd = tx.endOfTypedMinute(claimed);
  if (!claimed || !minuteEnd) return;
  const [entry] = await rowsOf<{ at: Instant | null }>(
    tx.db,
    `select max(observed_at + (entity = any(:samples))::integer * interval '1 millisecond') as at from journal
     where incident_id = :id and observed_at >= :claimed and observed_at < :end`,
    { id, claimed, end: earliest(minuteEnd, closedAt ?? minuteEnd), samples: SERIES_NAMES },
  );
  tx.placeAfter(claimed, entry?.at);
}

/** The time of a command that changes an incident, which must not lie before the incident was last opened. */
export async function timeSinceOpening(
  tx: Tx,
  incident: Incident,
  claimed: Instant | undefined,
  ...limits: EarliestTime[]
) {
  await placeAfterEntries(tx, incident, claimed);
  const openedAt = await lastChangeAt(tx.db, "incident", incident.id);
  return tx.happenedAfter(
    claimed,
    ...limits,
    notBefore(openedAt, "before-incident-opened", { incidentId: incident.id }),
  );
}

/** Returns a report's incident and time. A closed incident only accepts reports that are dated before its closing. */
export async function incidentAndTimeOf(
  tx: Tx,
  id: Id,
  observedAt?: Instant,
): Promise<{ incident: Incident; at: Instant }> {
  const incident = await getSurvivor(tx.db, id);
  await placeAfterEntries(tx, incident, observedAt);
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
export async function refuseOtherIncidents(
  tx: Tx,
  who: Principal,
  id: Id | null | undefined,
  observedAt?: Instant,
): Promise<void> {
  if (who.role !== "field") return;
  const incidentId = id ? (await getSurvivor(tx.db, id)).id : 0;
  const teamIds = await ownTeamIds(tx.db, who, observedAt);
  const involvement = (table: string) => tx.db(table).where({ incidentId }).whereIn("teamId", teamIds).first("id");
  if (!(await involvement("assignments")) && !(await involvement("links"))) throw new Refusal("not-your-incident");
}
