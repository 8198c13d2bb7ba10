import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Client, createClient } from "@gripboard/contract";
import { z } from "zod";
import type { Config } from "../../platform/config.ts";
import type { DatabaseLocation } from "../../platform/database/open.ts";
import { createLog } from "../../platform/log.ts";
import { type Instance, startInstance } from "../instance.ts";
import { realDataLocation } from "./paths.ts";

/*
 * Commands use the API like any other program. The embedded database can be opened only once, so a server that has it
 * leaves its address and a token in the data folder, where only those who could read the database can read them.
 */

const notice = z.object({ baseUrl: z.string(), token: z.string(), pid: z.int() });

const noticePath = (folder: string) => join(folder, "server.json");

/** Gives the function that takes the notice away again. */
export async function announce(config: Config, instance: Instance): Promise<() => Promise<void>> {
  const location = realDataLocation(config);
  if ("url" in location) return async () => {};
  const path = noticePath(location.folder);
  const content = { baseUrl: instance.url, token: await instance.tokenFor(), pid: process.pid };
  await writeFile(path, JSON.stringify(content), { mode: 0o600 });
  return () => rm(path, { force: true });
}

export async function runningServer(location: DatabaseLocation): Promise<Client | undefined> {
  if ("url" in location) return undefined;
  try {
    const { pid, ...address } = notice.parse(JSON.parse(await readFile(noticePath(location.folder), "utf8")));
    // Throws when that process is gone. Its port may then be anyone's, and must not be sent the token.
    process.kill(pid, 0);
    const client = createClient(address);
    await client.call("getSettings", {});
    return client;
  } catch {
    return undefined;
  }
}

/** Lends an administrator's client: of the running server, or else of a private one on a free port. */
export async function withAdminClient(config: Config, use: (client: Client) => Promise<void>): Promise<void> {
  const location = realDataLocation(config);
  const running = await runningServer(location);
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
