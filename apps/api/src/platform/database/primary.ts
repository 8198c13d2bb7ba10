import { setTimeout } from "node:timers/promises";
import pg from "pg";
import type { Log } from "../log.ts";
import { connectionLost } from "./faults.ts";
import { VALUE_PARSERS } from "./value-parsers.ts";

const CONNECT_TIMEOUT_MS = 5000;
const PROBE_EVERY_MS = 1000;
const PROBE_TIMEOUT_MS = 5000;

/** Without these timeouts, a server that loses power during a command would keep the journal's lock for hours. */
const SESSION_SETTINGS = `set idle_in_transaction_session_timeout = '60s';
  set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3;
  set datestyle = iso; set time zone 'UTC'; set jit = off`;

const types = { getTypeParser: (oid: number) => VALUE_PARSERS[oid] ?? pg.types.getTypeParser(oid) };

/** Splits a URL that lists several hosts with commas, as libpq allows, into one URL for each host. */
export function splitHosts(url: string): string[] {
  const [, start = "", hosts = "", end = ""] = /^(\w+:\/\/(?:[^/?]*@)?)([^/?]*)(.*)$/s.exec(url) ?? [];
  // Without `uselibpqcompat`, the driver interprets `sslmode` differently from libpq.
  const asLibpq = /[?&]sslmode=(?!no-verify)/.test(end) ? "&uselibpqcompat=true" : "";
  return hosts.split(",").map((host) => start + host + end + asLibpq);
}

/** `startedAt` distinguishes this PostgreSQL server from another that later takes over its address. */
type PrimaryHost = { url: string; probe: pg.Client; startedAt: string };

/**
 * Tracks which database host accepts writes, and opens connections to it. A host that loses power doesn't close its
 * sockets, so it is probed regularly, and pending queries are failed when it is gone.
 */
export class Primary {
  readonly #urls: string[];
  readonly #log: Log;
  readonly #connections = new Set<pg.Client>();
  readonly #closing = new AbortController();
  #host: PrimaryHost | undefined;
  #watching: Promise<void> = Promise.resolve();

  constructor(url: string, log: Log) {
    this.#urls = splitHosts(url);
    this.#log = log;
  }

  async open(): Promise<void> {
    this.#host = await this.#findPrimary();
    this.#watching = this.#watch();
  }

  async connect(): Promise<pg.Client> {
    if (!this.#host) throw connectionLost("No database takes writes");
    const client = clientFor(this.#host.url);
    const forget = () => this.#connections.delete(client);
    this.#connections.add(client.on("error", forget).on("end", forget));
    try {
      await client.connect();
      await client.query(SESSION_SETTINGS);
      return client;
    } catch (error) {
      destroyConnection(client);
      throw error;
    }
  }

  get isAway(): boolean {
    return this.#host === undefined;
  }

  isUsable(client: pg.Client): boolean {
    return this.#connections.has(client);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#watching;
    await this.#host?.probe.end();
  }

  async #watch(): Promise<void> {
    while (await setTimeout(PROBE_EVERY_MS, true, { signal: this.#closing.signal }).catch(() => false)) {
      const previous = this.#host;
      if (previous && (await primaryStartTime(previous.probe).catch(() => null))) continue;
      if (previous) destroyConnection(previous.probe);
      // Only the probe may have failed, for example because this process stalled. If the search finds the same server,
      // its connections are kept.
      this.#host = await this.#findPrimary().catch((error) => {
        if (previous) this.#log.error({ err: error }, "The database is away");
        return undefined;
      });
      if (previous?.startedAt === this.#host?.startedAt) continue;
      for (const client of this.#connections) destroyConnection(client);
      this.#connections.clear();
      if (this.#host) this.#log.info("The database is back");
    }
  }

  /** Finds the host that accepts writes. If several do, the first to answer wins. */
  async #findPrimary(): Promise<PrimaryHost> {
    const attempts = this.#urls.map(async (url): Promise<PrimaryHost> => {
      const probe = clientFor(url, PROBE_TIMEOUT_MS);
      try {
        await probe.connect();
        return { url, probe, startedAt: await primaryStartTime(probe) };
      } catch (error) {
        destroyConnection(probe);
        throw error;
      }
    });
    const first = await Promise.any(attempts);
    for (const each of attempts)
      each.then((other) => (other === first ? undefined : other.probe.end())).catch(() => {});
    return first;
  }
}

function clientFor(connectionString: string, queryTimeoutMs?: number): pg.Client {
  const timeouts = { connectionTimeoutMillis: CONNECT_TIMEOUT_MS, query_timeout: queryTimeoutMs };
  // An error on an idle connection must not end the process. A query on it fails by itself.
  return new pg.Client({ connectionString, types, application_name: "gripboard", ...timeouts }).on("error", () => {});
}

const destroyConnection = (client: pg.Client): void => void client.connection.stream.destroy();

async function primaryStartTime(probe: pg.Client): Promise<string> {
  const { rows } = await probe.query<{ started: string }>(
    "select pg_postmaster_start_time()::text as started where not pg_is_in_recovery()",
  );
  if (!rows[0]) throw new Error("it is a standby, which takes no writes");
  return rows[0].started;
}
