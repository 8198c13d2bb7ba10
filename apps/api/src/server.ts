import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { type Id, instantAt } from "@gripboard/contract";
import { ensureFirstAdmin } from "./access/commands.ts";
import { issueCredential } from "./access/credentials.ts";
import { hashPassword } from "./access/passwords.ts";
import { MINUTE_MS } from "./clock.ts";
import type { Config } from "./config.ts";
import { createApp } from "./http/app.ts";
import { serveLiveFeed } from "./live/socket.ts";
import { OperatorError } from "./operator-error.ts";
import { createServices, type Surroundings } from "./services.ts";
import { startHousekeeping } from "./system/housekeeping.ts";
import { activeAdmins } from "./users/queries.ts";

const MAP_WATCH_MS = 5000;
const UPLOAD_TIMEOUT_MS = 60 * MINUTE_MS;

/** Longer than a proxy or client keeps an idle connection, so that it is never closed under a request. */
const KEEP_ALIVE_MS = 65_000;

/** How long the requests under way get to finish when the server stops. */
const GRACE_MS = 3000;

/** Serves a database that has been prepared. Closing the server leaves the database open. */
export async function startServer(surroundings: Surroundings, webFolder?: string) {
  const services = createServices(surroundings);
  const { db, clock, config, feed } = services;
  const passwordHash = config.adminPassword && (await hashPassword(config.adminPassword));
  const adminId = await services.write(null, (tx) => ensureFirstAdmin(tx, passwordHash));
  await services.roadGraph.fresh();
  await services.gazetteer.fresh();

  const options = { requestTimeout: UPLOAD_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS };
  const server = createServer(options, createApp(services, webFolder));
  const closeSockets = serveLiveFeed(server, services);
  await feed.start();
  const url = await listen(server, config).catch(async (error) => {
    await feed.stop();
    throw error;
  });
  // A command on another process can import a map too.
  const mapWatch = setInterval(
    () => Promise.allSettled([services.roadGraph.get(), services.gazetteer.get()]),
    MAP_WATCH_MS,
  );
  const housekeeping = startHousekeeping(services);

  const ownCredentialIds: Id[] = [];
  const issue = (userId: Id, kind: "process" | "set-up") => issueCredential(db, instantAt(clock()), { userId, kind });

  return {
    /** Where this machine reaches the server. */
    url,

    services,

    /** Does now what is otherwise done once an hour. */
    keepHouse: housekeeping.run,

    open(): void {
      services.startUp.finished = true;
    },

    /** A token for this process's own use, which ends with the server. */
    async tokenFor(userId: Id = adminId): Promise<string> {
      const { id, secret } = await issue(userId, "process");
      ownCredentialIds.push(id);
      return secret;
    },

    /** A new one-time link, as long as no administrator has a password. It replaces any earlier link. */
    async setUpLink(): Promise<string | undefined> {
      if ((await activeAdmins(db)).some(({ hasPassword }) => hasPassword)) return undefined;
      await db("credentials").where({ kind: "set-up" }).delete();
      return new URL(`/set-up#${(await issue(adminId, "set-up")).secret}`, config.publicUrl ?? url).href;
    },

    async close(): Promise<void> {
      await housekeeping.stop();
      clearInterval(mapWatch);
      closeSockets();
      const impatience = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(impatience);
      await feed.stop();
      await db("credentials").whereIn("id", ownCredentialIds).delete();
    },
  };
}

async function listen(server: Server, { host, port }: Config): Promise<string> {
  await once(server.listen(port, host), "listening").catch((error) => {
    const taken = error.code === "EADDRINUSE";
    throw new OperatorError(
      taken
        ? `Port ${port} is taken. Stop what is using it, or set PORT to another.`
        : `The server can't listen on ${host}, port ${port} (${error.code}). Check HOST and PORT.`,
    );
  });
  const address = server.address();
  const reachable = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host;
  const boundPort = typeof address === "object" && address ? address.port : port;
  return `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${boundPort}`;
}
