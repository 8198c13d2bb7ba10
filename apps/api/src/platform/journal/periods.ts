import type { Entities, EntityName, Id, Instant } from "@gripboard/contract";
import { latest } from "../clock.ts";
import { lastChangeAt } from "./queries.ts";
import { selectEntities } from "./tables.ts";
import type { Tx } from "./tx.ts";

/** The entities that last from a start to an end. */
export type PeriodName = {
  [Name in EntityName]: Entities[Name] extends { startedAt: Instant; endedAt: Instant | null } ? Name : never;
}[EntityName];

/** Ends a period, but never before its start. One that has ended can only be made to end sooner. */
export async function endAt(tx: Tx, name: PeriodName, period: Entities[PeriodName], at: Instant): Promise<void> {
  const endedAt = latest(at, period.startedAt);
  if (period.endedAt && period.endedAt <= endedAt) return;
  const overruledAt = period.endedAt && (await lastChangeAt(tx.db, name, period.id, "endedAt"));
  await tx.change(name, `${name}.ended`, period.id, { endedAt }, endedAt);
  // A second entry corrects the one that holds the later time.
  if (overruledAt) await tx.change(name, `${name}.ended`, period.id, { endedAt }, overruledAt);
}

/** Ends every period that matches `where` and was still running at an instant. */
export async function endAll(tx: Tx, name: PeriodName, where: Record<string, Id>, at: Instant): Promise<void> {
  const periods = await selectEntities(tx.db, name).where(where).whereRaw("(ended_at is null or ended_at > ?)", at);
  for (const period of periods) await endAt(tx, name, period, at);
}
