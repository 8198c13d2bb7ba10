import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { MINUTE_MS } from "@gripboard/temporal";
import { builtFile } from "../built-file.ts";
import type { EngineReply, EngineResult } from "./engine-messages.ts";
import { connectionLost } from "./faults.ts";

/** An engine that doesn't reply within this time has hung, which happens after an exception in GEOS. */
const HUNG_AFTER_MS = 3 * MINUTE_MS;

/**
 * Stands in for a PGlite instance under knex-pglite, and forwards each query to the engine's process.
 * An engine that dies or hangs is replaced at the next query.
 */
export class EmbeddedConnection {
  readonly waitReady: Promise<unknown>;
  readonly #folder: string;
  #engine: ChildProcess | undefined;
  #inTransaction = false;
  #closed = false;
  #lastQuery: Promise<unknown>;

  constructor(folder: string) {
    this.#folder = folder;
    this.waitReady = this.#start();
    this.#lastQuery = this.waitReady;
  }

  get isInTransaction(): boolean {
    return this.#inTransaction;
  }

  query(sql: string, bindings: unknown[] = []): Promise<EngineResult> {
    const result = this.#lastQuery.then(() => this.#run(sql, bindings));
    this.#lastQuery = result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#lastQuery.catch(() => {});
    if (!this.#engine?.connected) return;
    this.#engine.disconnect();
    await once(this.#engine, "exit");
  }

  async #run(sql: string, bindings: unknown[]): Promise<EngineResult> {
    if (!this.#engine?.connected && this.#inTransaction) {
      // The transaction died with the engine. Its remaining statements must not run on their own in the next one.
      this.#inTransaction = !/^(rollback|commit);?$/i.test(sql);
      if (/^rollback/i.test(sql)) return { rows: [] };
      throw connectionLost("The embedded database stopped during a transaction");
    }
    if (this.#closed && !this.#engine?.connected) throw connectionLost("The embedded database is closed");
    const engine = this.#engine?.connected ? this.#engine : await this.#start();
    try {
      engine.send({ sql, bindings }, () => {});
      return await this.#resultFrom(engine);
    } finally {
      if (/^(rollback|commit);?$/i.test(sql)) this.#inTransaction = false;
    }
  }

  async #start(): Promise<ChildProcess> {
    const engine = fork(builtFile("embedded-engine.js"), [this.#folder], {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    await this.#resultFrom(engine);
    this.#engine = engine;
    return engine;
  }

  async #resultFrom(engine: ChildProcess): Promise<EngineResult> {
    const reply = await nextReply(engine);
    if (reply && "result" in reply) {
      this.#inTransaction = reply.inTransaction;
      return reply.result;
    }
    if (reply && !reply.fatal) throw Object.assign(new Error(), reply.fault);
    this.#engine = undefined;
    if (engine.kill("SIGKILL")) await once(engine, "exit");
    throw connectionLost(`The embedded database stopped: ${reply?.fault.message ?? "it gave no answer"}`);
  }
}

function nextReply(engine: ChildProcess): Promise<EngineReply | undefined> {
  return new Promise((resolve) => {
    const giveUp = () => settle(undefined);
    const timer = setTimeout(giveUp, HUNG_AFTER_MS);
    function settle(reply: EngineReply | undefined) {
      clearTimeout(timer);
      engine.off("message", settle).off("exit", giveUp);
      resolve(reply);
    }
    engine.on("message", settle).on("exit", giveUp);
  });
}
