import { type Id, instantAt, type Signal } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntities } from "../../platform/journal/tables.ts";

/** A crew's phone keeps showing an acknowledged signal for this long. */
const SHOWN_AFTER_ACKNOWLEDGING_MS = 15 * MINUTE_MS;

export async function recentSignal(db: Db, teamId: Id, nowMs: number): Promise<Signal | null> {
  const signals = await selectEntities(db, "signal")
    .where({ teamId })
    .whereRaw("(acknowledged_at is null or acknowledged_at > ?)", instantAt(nowMs - SHOWN_AFTER_ACKNOWLEDGING_MS));
  return signals.at(-1) ?? null;
}
