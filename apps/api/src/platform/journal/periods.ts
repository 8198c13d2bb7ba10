import type { Entities, EntityName, Id, Instant } from "@gripboard/contract";
import { latest } from "../clock.ts";
import { lastChangeAt } from "./queries.ts";
import { selectEntities } from "./tables.ts";
import type { Tx } from "./tx.ts";

/** The entities that last from a start to an end. */
export type PeriodName = {
  [Name in EntityName]: Entities[Name] extends { startedAt: Instant; endedAt: Instant | null } ? Name : never;
}[EntityName];

/** Ends a period, but never before its start. If it has already ended, the end can only be moved earlier. */
export async function endAt(tx: Tx, name: PeriodName, period: Entities[PeriodName], at: Instant): Promise<void> {
  const endedAt = latest(at, period.startedAt);
  if (period.endedAt && period.endedAt <= endedAt) return;
  const previousEndEntryAt = period.endedAt && (await lastChangeAt(tx.db, name, period.id, "endedAt"));
  await tx.change(name, `${name}.ended`, period.id, { endedAt }, endedAt);
  // The entry with the later end would win in a replay, so a second entry at its time overrides it.
  if (previousEndEntryAt) await tx.change(name, `${name}.ended`, period.id, { endedAt }, previousEndEntryAt);
}

/** Ends every period that matches `where` and was still running at an instant. */
export async function endAll(tx: Tx, name: PeriodName, where: Record<string, Id>, at: Instant): Promise<void> {
  const periods = await selectEntities(tx.db, name).where(where).whereRaw("(ended_at is null or ended_at > ?)", at);
  for (const period of periods) await endAt(tx, name, period, at);
}
