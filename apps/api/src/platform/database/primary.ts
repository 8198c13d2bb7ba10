import { setTimeout } from "node:timers/promises";
import pg from "pg";
import type { Log } from "../log.ts";
import { connectionLost } from "./faults.ts";
import { VALUE_PARSERS } from "./value-parsers.ts";

const CONNECT_TIMEOUT_MS = 5000;
const PROBE_EVERY_MS = 1000;
const PROBE_TIMEOUT_MS = 5000;

/** A server whose machine vanishes in the middle of a command would otherwise keep the journal's lock for hours. */
const SESSION = `set idle_in_transaction_session_timeout = '60s';
  set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3;
  set datestyle = iso; set time zone 'UTC'; set jit = off`;

const types = { getTypeParser: (oid: number) => VALUE_PARSERS[oid] ?? pg.types.getTypeParser(oid) };

/** One address for each of the hosts that a URL lists with commas, as libpq allows. */
export function urlsIn(url: string): string[] {
  const [, start = "", hosts = "", end = ""] = /^(\w+:\/\/(?:[^/?]*@)?)([^/?]*)(.*)$/s.exec(url) ?? [];
  // Without this the driver gives `sslmode` meanings of its own.
  const asLibpq = /[?&]sslmode=(?!no-verify)/.test(end) ? "&uselibpqcompat=true" : "";
  return hosts.split(",").map((host) => start + host + end + asLibpq);
}

/** `startedAt` tells it from another PostgreSQL that has taken over its address. */
type Found = { url: string; probe: pg.Client; startedAt: string };

/**
 * Knows which host takes writes, and gives connections to it. A host that loses power closes no socket, so it is
 * probed, and the queries that wait for it are failed.
 */
export class Primary {
  readonly #urls: string[];
  readonly #log: Log;
  readonly #connections = new Set<pg.Client>();
  readonly #closing = new AbortController();
  #found: Found | undefined;
  #watching: Promise<void> = Promise.resolve();

  constructor(url: string, log: Log) {
    this.#urls = urlsIn(url);
    this.#log = log;
  }

  async open(): Promise<void> {
    this.#found = await this.#search();
    this.#watching = this.#watch();
  }

  async connect(): Promise<pg.Client> {
    if (!this.#found) throw connectionLost("No database takes writes");
    const client = clientFor(this.#found.url);
    const forget = () => this.#connections.delete(client);
    this.#connections.add(client.on("error", forget).on("end", forget));
    try {
      await client.connect();
      await client.query(SESSION);
      return client;
    } catch (error) {
      destroyConnection(client);
      throw error;
    }
  }

  isUsable(client: pg.Client): boolean {
    return this.#connections.has(client);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#watching;
    await this.#found?.probe.end();
  }

  async #watch(): Promise<void> {
    while (await setTimeout(PROBE_EVERY_MS, true, { signal: this.#closing.signal }).catch(() => false)) {
      const before = this.#found;
      if (before && (await identify(before.probe).catch(() => null))) continue;
      if (before) destroyConnection(before.probe);
      // The probe alone may have failed, as when this process was held up. Work under way is then left alone.
      this.#found = await this.#search().catch((error) => {
        if (before) this.#log.error({ err: error }, "The database is away");
        return undefined;
      });
      if (before?.startedAt === this.#found?.startedAt) continue;
      for (const client of this.#connections) destroyConnection(client);
      this.#connections.clear();
      if (this.#found) this.#log.info("The database is back");
    }
  }

  /** Of several that take writes, the one that answers first. */
  async #search(): Promise<Found> {
    const tries = this.#urls.map(async (url): Promise<Found> => {
      const probe = clientFor(url, PROBE_TIMEOUT_MS);
      try {
        await probe.connect();
        return { url, probe, startedAt: await identify(probe) };
      } catch (error) {
        destroyConnection(probe);
        throw error;
      }
    });
    const first = await Promise.any(tries);
    for (const each of tries) each.then((other) => (other === first ? undefined : other.probe.end())).catch(() => {});
    return first;
  }
}

function clientFor(connectionString: string, queryTimeoutMs?: number): pg.Client {
  const timeouts = { connectionTimeoutMillis: CONNECT_TIMEOUT_MS, query_timeout: queryTimeoutMs };
  // An error on an idle connection must not end the process. A query on it fails by itself.
  return new pg.Client({ connectionString, types, application_name: "gripboard", ...timeouts }).on("error", () => {});
}

const destroyConnection = (client: pg.Client): void => void client.connection.stream.destroy();

async function identify(probe: pg.Client): Promise<string> {
  const { rows } = await probe.query<{ started: string }>(
    "select pg_postmaster_start_time()::text as started where not pg_is_in_recovery()",
  );
  if (!rows[0]) throw new Error("it is a standby, which takes no writes");
  return rows[0].started;
}
