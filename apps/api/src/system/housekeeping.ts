import { instantAt } from "@gripboard/contract";
import { DAY_MS } from "../clock.ts";
import type { Db } from "../database/sql.ts";

/** Long enough for a phone that was switched off over a weekend to send its queue again. */
const RETRY_WINDOW_MS = 7 * DAY_MS;

export async function forgetExpired(db: Db, nowMs: number): Promise<void> {
  await db("credentials").where("expiresAt", "<", instantAt(nowMs)).delete();
  await db("idempotencyKeys")
    .where("createdAt", "<", instantAt(nowMs - RETRY_WINDOW_MS))
    .delete();
}
