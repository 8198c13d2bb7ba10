import type { Entities, Id, Incident, Instant, PartName } from "@gripboard/contract";
import { earliest } from "../../platform/clock.ts";
import type { PeriodName as AnyPeriodName } from "../../platform/journal/periods.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { badField } from "../../platform/refusal.ts";
import { incidentAndTimeOf, incidentAndTimeSinceStart } from "./reporting.ts";

/* These functions serve the parts of an incident that have a start and an end, such as processes, links and centres. */

type PeriodName = Exclude<AnyPeriodName & PartName, "page">;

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

/** Ends a period at the requested time, or now, and returns that time. */
export async function endPeriod(tx: Tx, name: PeriodName, id: Id, observedAt?: Instant): Promise<Instant> {
  const period = await tx.get(name, id);
  await incidentAndTimeOf(tx, period.incidentId, observedAt);
  const at = tx.happenedAfter(observedAt, notBefore(period.startedAt, "before-start"));
  await endAt(tx, name, period, at);
  return at;
}

/**
 * Returns the time of a change to a period, after checking it against the period's start and the incident's closing.
 */
export async function changedAt(tx: Tx, period: Entities[PeriodName], observedAt?: Instant): Promise<Instant> {
  await incidentAndTimeOf(tx, period.incidentId, observedAt);
  return tx.happenedAfter(observedAt, notBefore(period.startedAt, "before-start"));
}
