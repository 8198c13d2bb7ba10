import { isEmbedded } from "./open.ts";
import type { Db } from "./sql.ts";

/** The keys of the advisory locks. No other program on the same database may use these numbers. */
export const LOCKS = { journal: 4112, schema: 4113, mapImport: 4114 } as const;

/**
 * Runs long work that only one server may do at a time.
 * The lock ends with its connection, so a server that is killed leaves none behind.
 */
export async function withAdvisoryLock<Result>(
  db: Db,
  lock: keyof typeof LOCKS,
  work: () => Promise<Result>,
): Promise<Result> {
  if (isEmbedded(db)) return work();
  const connection = await db.client.acquireConnection();
  const call = (name: string) => db.raw(`select ${name}(?)`, LOCKS[lock]).connection(connection);
  try {
    await call("pg_advisory_lock");
    return await work().finally(() => call("pg_advisory_unlock").catch(() => {}));
  } finally {
    await db.client.releaseConnection(connection);
  }
}
