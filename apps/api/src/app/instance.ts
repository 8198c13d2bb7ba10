import type { Clock } from "../platform/clock.ts";
import type { Config } from "../platform/config.ts";
import { type DatabaseLocation, openDatabase } from "../platform/database/open.ts";
import { prepareDatabase } from "../platform/database/prepare.ts";
import { checkPort } from "../platform/http/listening.ts";
import { createLog, type Log } from "../platform/log.ts";
import { startServer } from "./server.ts";

export type InstanceOptions = {
  location: DatabaseLocation;
  config: Config;
  exercise?: boolean;
  webFolder?: string;
  clock?: Clock;
  log?: Log;
};

export type Instance = Awaited<ReturnType<typeof startInstance>>;

/** Opens and migrates the database, and starts the server on it. */
export async function startInstance({ location, webFolder, ...options }: InstanceOptions) {
  // The port is checked first: if the previous release is still running, its database must not be migrated.
  await checkPort(options.config);
  const { log = createLog(options.config.logLevel) } = options;
  const { db, close: closeDatabase } = await openDatabase(location, log);
  try {
    await prepareDatabase(db);
    const server = await startServer({ db, exercise: false, clock: Date.now, ...options, log }, webFolder);
    return { ...server, db, close: () => server.close().finally(closeDatabase) };
  } catch (error) {
    await closeDatabase();
    throw error;
  }
}
