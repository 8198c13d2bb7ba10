import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import knex, { type Knex } from "knex";
import ClientPGlite from "knex-pglite";
import pg from "pg";
import lockfile from "proper-lockfile";
import { MINUTE_MS } from "../clock.ts";
import { OperatorError } from "../operator-error.ts";
import { EmbeddedConnection } from "./embedded-connection.ts";
import { NAMING } from "./naming.ts";
import type { Db } from "./sql.ts";
import { VALUE_PARSERS } from "./value-parsers.ts";

export type DatabaseLocation = { url: string } | { folder: string };
export type Database = { db: Db; close(): Promise<void> };

const CONNECT_TIMEOUT_MS = 5000;
const UPKEEP_INTERVAL_MS = 10 * MINUTE_MS;

/** The lock of a process that was killed lapses after this long. */
const LOCK_STALE_MS = 10_000;

const SHARED: Knex.Config = {
  ...NAMING,
  // Errors are logged where they are handled, and never with their bound values, which can be personal.
  compileSqlOnError: false,
  log: { warn: () => {}, error: () => {} },
};

export const openDatabase = (location: DatabaseLocation): Promise<Database> =>
  "url" in location ? openPostgres(location.url) : openEmbedded(location.folder);

async function openPostgres(url: string): Promise<Database> {
  const types = { getTypeParser: (oid: number) => VALUE_PARSERS[oid] ?? pg.types.getTypeParser(oid) };
  const db = knex({
    ...SHARED,
    client: "pg",
    connection: { connectionString: url, types, connectionTimeoutMillis: CONNECT_TIMEOUT_MS },
    pool: { min: 0, max: 10 },
  });
  try {
    await db.raw("select 1");
  } catch (error) {
    await db.destroy();
    const cause = error instanceof AggregateError ? error.errors[0] : error;
    throw new OperatorError(`The database can't be reached (${cause}). Check DATABASE_URL and that it is running.`);
  }
  return { db, close: () => db.destroy() };
}

async function openEmbedded(folder: string): Promise<Database> {
  const unlock = await lock(folder);
  const pglite = new EmbeddedConnection(join(folder, "postgres"));
  await pglite.waitReady.catch(async () => {
    await unlock();
    throw new OperatorError(`The database in ${folder} doesn't open. Restore a backup into an empty folder.`);
  });
  const db = knex({ ...SHARED, client: ClientPGlite, connection: () => ({ pglite, database: "postgres" }) });

  // PGlite has no background workers to do this.
  const upkeep = setInterval(async () => {
    for (const chore of ["vacuum analyze", "checkpoint"]) await db.raw(chore).catch(() => {});
  }, UPKEEP_INTERVAL_MS).unref();

  return {
    db,
    async close() {
      clearInterval(upkeep);
      await db.destroy();
      await pglite.close();
      await unlock();
    },
  };
}

async function lock(folder: string): Promise<() => Promise<void>> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    return await lockfile.lock(folder, {
      lockfilePath: join(folder, "lock"),
      stale: LOCK_STALE_MS,
      update: 1000,
      retries: { retries: LOCK_STALE_MS / 1000 + 1, factor: 1, minTimeout: 1000 },
    });
  } catch (error) {
    const inUse = error instanceof Error && "code" in error && error.code === "ELOCKED";
    const fault = inUse ? "is in use by another Gripboard. Stop that one" : `can't be used (${error}). Mend that`;
    throw new OperatorError(`The data folder ${folder} ${fault}, or set GRIPBOARD_DATA to another.`);
  }
}
