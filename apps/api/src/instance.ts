import type { Clock } from "./clock.ts";
import type { Config } from "./config.ts";
import { type DatabaseLocation, openDatabase } from "./database/open.ts";
import { prepareDatabase } from "./database/prepare.ts";
import { createLog, type Log } from "./log.ts";
import { OperatorError } from "./operator-error.ts";
import { startServer } from "./server.ts";

export type InstanceOptions = {
  location: DatabaseLocation;
  config: Config;
  exercise?: boolean;
  webFolder?: string;
  /** Refuses a database that has never been used, where making one would hide a wrong setting. */
  mustHaveData?: boolean;
  clock?: Clock;
  log?: Log;
};

export type Instance = Awaited<ReturnType<typeof startInstance>>;

/** A whole Gripboard: its database, opened and brought up to date, and its server. */
export async function startInstance({ location, webFolder, mustHaveData, ...options }: InstanceOptions) {
  const { db, close: closeDatabase } = await openDatabase(location);
  try {
    if (mustHaveData && !(await db.schema.hasTable("journal"))) {
      throw new OperatorError("This database holds no Gripboard data. Check DATABASE_URL and GRIPBOARD_DATA.");
    }
    await prepareDatabase(db);
    const server = await startServer({ db, exercise: false, clock: Date.now, log: createLog(), ...options }, webFolder);
    return { ...server, db, close: () => server.close().finally(closeDatabase) };
  } catch (error) {
    await closeDatabase();
    throw error;
  }
}
