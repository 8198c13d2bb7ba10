import { createServer } from "node:http";
import { type Id, instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { createHousekeeping } from "../administration/retention/housekeeping.ts";
import { prepareCoverage } from "../dispatch/coverage/addresses.ts";
import { ensureFirstAdmin } from "../organisation/sign-in/commands.ts";
import { activeAdmins } from "../organisation/users/queries.ts";
import { issueCredential } from "../platform/access/credentials.ts";
import { hashPassword } from "../platform/access/passwords.ts";
import { createApp } from "../platform/http/app.ts";
import { answerClientError } from "../platform/http/client-errors.ts";
import { drain, listen } from "../platform/http/listening.ts";
import { serveLiveFeed } from "../platform/live/socket.ts";
import { allHandlers } from "./routes.ts";
import { createServices, type Environment } from "./services.ts";

const MAP_WATCH_MS = 5000;
const UPLOAD_TIMEOUT_MS = 60 * MINUTE_MS;

/**
 * This is longer than proxies and clients keep idle connections, so the server never closes one that is being reused.
 */
const KEEP_ALIVE_MS = 65_000;

/** Serves a database that has been prepared. Closing the server leaves the database open. */
export async function startServer(environment: Environment, webFolder?: string) {
  const services = createServices(environment);
  const { db, clock, config, feed } = services;
  const hasAdminPassword = async () => (await activeAdmins(db)).some(({ hasPassword }) => hasPassword);
  const firstPassword = (await hasAdminPassword()) ? undefined : config.adminPassword;
  const passwordHash = firstPassword && (await hashPassword(firstPassword));
  const adminId = await services.write(null, (tx) => ensureFirstAdmin(tx, passwordHash));

  const options = { requestTimeout: UPLOAD_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS };
  const server = createServer(options, createApp(services, allHandlers(services), webFolder));
  server.on("clientError", answerClientError);
  const closeSockets = serveLiveFeed(server, services);
  await feed.start();
  const url = await listen(server, config).catch(async (error) => {
    await feed.stop();
    throw error;
  });
  // Another process can import a map too, so the caches are checked regularly.
  const loadMaps = () =>
    Promise.allSettled([services.roadGraph.fresh(), services.gazetteer.fresh()])
      .then(() => prepareCoverage(services))
      .catch(() => {});
  const mapWatch = setInterval(loadMaps, MAP_WATCH_MS);
  // Calls are taken at once. A search or a drive waits until the map has loaded.
  loadMaps();
  services.jobs.start();
  for (const upkeep of services.upkeep) upkeep.start();
  const housekeeping = createHousekeeping(services);

  const ownCredentialIds: Id[] = [];
  const issue = (userId: Id, kind: "process" | "set-up") => issueCredential(db, instantAt(clock()), { userId, kind });

  return {
    /** The server's address, as seen from this machine. */
    url,

    services,

    /** Runs the hourly housekeeping at once. */
    runHousekeeping: housekeeping.runNow,

    startHousekeeping: housekeeping.start,

    finishStartUp(): void {
      services.startUp.finished = true;
    },

    /** Issues a token for this process's own use. It is revoked when the server closes. */
    async tokenFor(userId: Id = adminId): Promise<string> {
      const { id, secret } = await issue(userId, "process");
      ownCredentialIds.push(id);
      return secret;
    },

    /** Issues a one-time set-up link, unless an administrator has a password. Using one link invalidates the others. */
    async setUpLink(): Promise<string | undefined> {
      if (await hasAdminPassword()) return undefined;
      return new URL(`/set-up#${(await issue(adminId, "set-up")).secret}`, config.publicUrl ?? url).href;
    },

    async close(): Promise<void> {
      clearInterval(mapWatch);
      closeSockets();
      await Promise.all([
        drain(server).then(() => services.jobs.stop()),
        housekeeping.stop(),
        ...services.upkeep.map((upkeep) => upkeep.stop()),
        feed.stop(),
      ]);
      await services.accessRecords
        .flush()
        .catch((error) => services.log.warn({ err: error }, "The last records of access couldn't be written"));
      await db("credentials")
        .whereIn("id", ownCredentialIds)
        .delete()
        .catch((error) => services.log.warn({ err: error }, "This server's own tokens couldn't be revoked"));
    },
  };
}
