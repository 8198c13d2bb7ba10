import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { BroadcastChannel, isMainThread, type MessagePort } from "node:worker_threads";
import { MINUTE_MS } from "@gripboard/temporal";
import knex, { type Knex } from "knex";
import ClientPGlite from "knex-pglite";
import type pg from "pg";
import lockfile from "proper-lockfile";
import { createLog, type Log } from "../log.ts";
import { OperatorError } from "../operator-error.ts";
import { EmbeddedConnection } from "./embedded-connection.ts";
import { borrowConnection } from "./lent-connection.ts";
import { NAMING } from "./naming.ts";
import { Primary } from "./primary.ts";
import type { Db } from "./sql.ts";

export type DatabaseLocation = { url: string } | { folder: string };
export type Database = { db: Db; isAway?(): boolean; close(): Promise<void> };

const POOL_SIZE = 10;
const MAINTENANCE_INTERVAL_MS = 10 * MINUTE_MS;

/** The folder lock of a killed process expires after this long. */
const LOCK_STALE_MS = 10_000;

const SHARED_CONFIG: Knex.Config = {
  ...NAMING,
  // Errors are logged where they are handled, and never with their bound values, which can be personal.
  compileSqlOnError: false,
  log: { warn: () => {}, error: () => {} },
};

export const openDatabase = (location: DatabaseLocation, log: Log = createLog("silent")): Promise<Database> =>
  "url" in location ? openPostgres(location.url, log) : openEmbedded(location.folder);

export const isEmbedded = (db: Db): boolean => db.client instanceof ClientPGlite;

const urls = new WeakMap<Db, string>();

/** The address of a PostgreSQL database. The embedded database has none. */
export const urlOf = (db: Db): string | undefined => urls.get(db);

/** On this channel the main thread names a database that it has closed, so that the worker threads close it too. */
export const CLOSINGS_CHANNEL = "closed databases";

const knexOn = (pglite: object): Db =>
  knex({ ...SHARED_CONFIG, client: ClientPGlite, version: "17", connection: () => ({ pglite, database: "postgres" }) });

/** The embedded database, as a worker thread reaches it. */
export const openBorrowed = (port: MessagePort): Db => knexOn(borrowConnection(port));

function causesOf(error: unknown): string[] {
  if (error instanceof AggregateError) return error.errors.flatMap(causesOf);
  const message = error instanceof Error ? error.message : String(error);
  if (message.includes("password must be a string")) return ["it wants a password"];
  return [
    message === "Invalid URL" ? "that is no address: write a / # or ? in a password as %2F, %23 or %3F" : message,
  ];
}

async function openPostgres(url: string, log: Log): Promise<Database> {
  const primary = new Primary(url, log);
  await primary.open().catch((error) => {
    const cause = [...new Set(causesOf(error))].join("; ");
    throw new OperatorError(`The database can't be reached (${cause}), so check DATABASE_URL and that it is running.`);
  });
  const pool = new knex.KnexPool<pg.Client>({
    min: 0,
    max: POOL_SIZE,
    create: () => primary.connect(),
    validate: (client) => primary.isUsable(client),
    destroy: (client) => client.end(),
    propagateCreateError: true,
  });
  const db = knex({ ...SHARED_CONFIG, client: "pg", connectionPool: pool });
  urls.set(db, url);
  return {
    db,
    isAway: () => primary.isAway,
    async close() {
      if (isMainThread) {
        const channel = new BroadcastChannel(CLOSINGS_CHANNEL);
        channel.postMessage(url);
        channel.close();
      }
      await pool.destroy();
      await primary.close();
    },
  };
}

async function openEmbedded(folder: string): Promise<Database> {
  const unlock = await lock(folder);
  const pglite = new EmbeddedConnection(join(folder, "postgres"));
  await pglite.waitReady.catch(async () => {
    await unlock();
    throw new OperatorError(`The database in ${folder} doesn't open. Restore a backup into an empty folder.`);
  });
  const db = knexOn(pglite);

  // PGlite has no background workers, so vacuuming and checkpoints run on a timer.
  const maintenanceTimer = setInterval(async () => {
    for (const statement of ["vacuum analyze", "checkpoint"]) await db.raw(statement).catch(() => {});
  }, MAINTENANCE_INTERVAL_MS).unref();

  return {
    db,
    async close() {
      clearInterval(maintenanceTimer);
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
    const fault = inUse ? "is in use by another Gripboard, so stop that one" : `can't be used (${error}), so mend that`;
    throw new OperatorError(`The data folder ${folder} ${fault} or set GRIPBOARD_DATA to another.`);
  }
}
