import { LOCKS } from "../database/locks.ts";
import { isEmbedded } from "../database/open.ts";
import type { Db } from "../database/sql.ts";

/* The database itself ends whatever holds the journal's lock for too long, because the holder's server may be frozen. */

/** A command gives the lock back after `rowWait` if it meets a locked row, and loses it after `hold` without a step. */
const LIMITS = { usual: { rowWait: "50ms", hold: "3s" }, long: { rowWait: "1s", hold: "60s" } };

/** The embedded database has one connection, and so no locks to wait for. An outer transaction keeps its own limits. */
export const hasTimeouts = (pool: Db): boolean => !isEmbedded(pool) && !pool.isTransaction;

/** Takes the journal's lock until the transaction ends. The wait for it has no limit, since each holder has one. */
export async function takeJournalLock(pool: Db, transaction: Db, { isLong = false } = {}): Promise<void> {
  const limits = `set_config('lock_timeout', :rowWait, true), set_config('statement_timeout', :hold, true),
    set_config('idle_in_transaction_session_timeout', :hold, true)`;
  await transaction.raw(`select ${hasTimeouts(pool) ? limits : ""} from pg_advisory_xact_lock(:key)`, {
    key: LOCKS.journal,
    ...LIMITS[isLong ? "long" : "usual"],
  });
}

/** Runs slow work before the journal's lock is taken. */
export async function beforeJournalLock(pool: Db, transaction: Db, work: (db: Db) => Promise<unknown>): Promise<void> {
  const waitFor = (limit: string) =>
    hasTimeouts(pool) && transaction.raw("select set_config('lock_timeout', ?, true)", limit);
  await waitFor(LIMITS.long.rowWait);
  await work(transaction);
  await waitFor("0");
}
