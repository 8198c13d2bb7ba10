import type { Entities, Id, Incident, Instant } from "@gripboard/contract";
import { earliest, latest } from "../../platform/clock.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField } from "../../platform/refusal.ts";
import { incidentAndTimeOf, incidentAndTimeSinceStart } from "./reporting.ts";

/* What lasts from a start to an end within an incident. */

export const PERIOD_NAMES = ["link", "process", "centre", "convening"] as const;
type PeriodName = (typeof PERIOD_NAMES)[number];

export type Span = { startedAt: Instant; endedAt: Instant | null };

/** The period that a request asks for. In a closed incident it ends with the closing, at the latest. */
export async function requestedPeriod(
  tx: Tx,
  id: Id,
  request: { observedAt?: Instant; endedAt?: Instant },
): Promise<Span & { incident: Incident }> {
  const { incident, at: startedAt } = await incidentAndTimeSinceStart(tx, id, request.observedAt);
  if (request.endedAt && request.endedAt < startedAt) throw badField("endedAt", "before-start");
  const end = request.endedAt ? tx.happenedAt(request.endedAt, "endedAt") : incident.closedAt;
  return { incident, startedAt, endedAt: end && earliest(end, incident.closedAt ?? end) };
}

export const overlapping = <Name extends PeriodName>(tx: Tx, name: Name, incidentId: Id, span: Span) =>
  selectEntities(tx.db, name)
    .where("incidentId", incidentId)
    .whereRaw("tstzrange(started_at, ended_at) && tstzrange(?, ?)", [span.startedAt, span.endedAt]);

/** Ends a period, but never before its start. One that has ended can only be made to end sooner. */
export async function endAt(tx: Tx, name: PeriodName, period: Entities[PeriodName], at: Instant): Promise<void> {
  const endedAt = latest(at, period.startedAt);
  if (period.endedAt && period.endedAt <= endedAt) return;
  const overruledAt = period.endedAt && (await lastChangeAt(tx.db, name, period.id, "endedAt"));
  await tx.change(name, `${name}.ended`, period.id, { endedAt }, endedAt);
  // A second entry corrects the one that holds the later time.
  if (overruledAt) await tx.change(name, `${name}.ended`, period.id, { endedAt }, overruledAt);
}

/** Ends a period as a request asks, and says when that was. */
export async function endPeriod(tx: Tx, name: PeriodName, id: Id, observedAt?: Instant): Promise<Instant> {
  const period = await tx.get(name, id);
  await incidentAndTimeOf(tx, period.incidentId, observedAt);
  const at = tx.happenedAfter(observedAt, { "its start": period.startedAt });
  await endAt(tx, name, period, at);
  return at;
}

/** Ends whatever still ran at an instant, of those that have some values. */
export async function endAll(tx: Tx, name: PeriodName, where: Record<string, Id>, at: Instant): Promise<void> {
  const periods = await selectEntities(tx.db, name).where(where).whereRaw("(ended_at is null or ended_at > ?)", at);
  for (const period of periods) await endAt(tx, name, period, at);
}

/** When a change to a period happened, according to a request. */
export async function changedAt(tx: Tx, period: Entities[PeriodName], observedAt?: Instant): Promise<Instant> {
  await incidentAndTimeOf(tx, period.incidentId, observedAt);
  return tx.happenedAfter(observedAt, { "its start": period.startedAt });
}
