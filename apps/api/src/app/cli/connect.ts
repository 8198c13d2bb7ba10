import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Client, createClient } from "@gripboard/contract";
import { z } from "zod";
import type { Config } from "../../platform/config.ts";
import { type DatabaseLocation, openDatabase } from "../../platform/database/open.ts";
import { appliedMigrations } from "../../platform/database/prepare.ts";
import type { Db } from "../../platform/database/sql.ts";
import { createLog } from "../../platform/log.ts";
import { OperatorError } from "../../platform/operator-error.ts";
import { type Instance, startInstance } from "../instance.ts";
import { realDataLocation } from "./paths.ts";

/*
 * CLI commands use the API like any other client. Only one process can open the embedded database, so a running server
 * writes its address and a token to the data folder. Only users who can read the database can read that file.
 */

const serverFile = z.object({ baseUrl: z.string(), token: z.string(), pid: z.int() });

const serverFilePath = (folder: string) => join(folder, "server.json");

/** Tells CLI commands how to reach this server. Returns a function that removes the file. */
export async function writeServerFile(config: Config, instance: Instance): Promise<() => Promise<void>> {
  const location = realDataLocation(config);
  if ("url" in location) return async () => {};
  const path = serverFilePath(location.folder);
  const content = { baseUrl: instance.url, token: await instance.tokenFor(), pid: process.pid };
  await writeFile(path, JSON.stringify(content), { mode: 0o600 });
  return () => rm(path, { force: true });
}

export async function connectToRunningServer(location: DatabaseLocation): Promise<Client | undefined> {
  if ("url" in location) return undefined;
  try {
    const { pid, ...address } = serverFile.parse(JSON.parse(await readFile(serverFilePath(location.folder), "utf8")));
    // This throws if the server's process has ended. Another program may then have its port, and must not get the
    // token.
    process.kill(pid, 0);
    const client = createClient(address);
    await client.call("getSettings", {});
    return client;
  } catch {
    return undefined;
  }
}

/** Calls `use` with an administrator's client for the running server, or else for a temporary server on a free port. */
export async function withAdminClient(config: Config, use: (client: Client) => Promise<void>): Promise<void> {
  const location = realDataLocation(config);
  const running = await connectToRunningServer(location);
  if (running) return use(running);

  const instance = await startInstance({
    location,
    log: createLog("warn"),
    config: { ...config, host: "127.0.0.1", port: 0 },
  });
  try {
    await use(createClient({ baseUrl: instance.url, token: await instance.tokenFor() }));
  } finally {
    await instance.close();
  }
}

/** Opens the database as it is, without migrating it, and refuses one that Gripboard has never used. */
export async function withStoredData<Result>(location: DatabaseLocation, use: (db: Db) => Promise<Result>) {
  const noData = new OperatorError("This database holds no Gripboard data. Check DATABASE_URL and GRIPBOARD_DATA.");
  if ("folder" in location && !existsSync(location.folder)) throw noData;
  const { db, close } = await openDatabase(location);
  try {
    if ((await appliedMigrations(db)).length === 0 || !(await db("users").first("id"))) throw noData;
    return await use(db);
  } finally {
    await close();
  }
}
