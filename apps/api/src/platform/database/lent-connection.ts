/* The embedded database has one connection, on the main thread. A worker thread borrows it for each query or transaction. */
import { MessageChannel, type MessagePort } from "node:worker_threads";
import PQueue from "p-queue";
import type { EmbeddedConnection } from "./embedded-connection.ts";
import type { EngineFault, EngineRequest, EngineResult } from "./engine-messages.ts";
import type { Db } from "./sql.ts";

type Reply = { result: EngineResult } | { fault: EngineFault };

/** Runs the queries that come through the port. `end` rolls back a transaction that the thread has left open. */
export function lendConnection(db: Db): { port: MessagePort; end(): Promise<void> } {
  const { port1: own, port2: port } = new MessageChannel();
  const queue = new PQueue({ concurrency: 1 });
  let held: EmbeddedConnection | undefined;

  async function run({ sql, bindings }: EngineRequest): Promise<EngineResult> {
    const connection: EmbeddedConnection = held ?? (await db.client.acquireConnection());
    try {
      return await connection.query(sql, bindings);
    } finally {
      held = connection.isInTransaction ? connection : undefined;
      if (!held) await db.client.releaseConnection(connection);
    }
  }

  const reply = (message: Reply) => own.postMessage(message);
  own.on("message", (request: EngineRequest) =>
    queue.add(() =>
      run(request).then(
        (result) => reply({ result }),
        ({ message, code, detail, table, constraint }) =>
          reply({ fault: { message, code, detail, table, constraint } }),
      ),
    ),
  );
  return {
    port,
    async end() {
      own.close();
      await queue.add(async () => held && run({ sql: "rollback", bindings: [] })).catch(() => {});
    },
  };
}

/** Stands in for a PGlite instance in a worker thread. */
export function borrowConnection(port: MessagePort) {
  const waiting: ((reply: Reply) => void)[] = [];
  port.on("message", (reply: Reply) => waiting.shift()?.(reply));
  return {
    async query(sql: string, bindings: unknown[] = []): Promise<EngineResult> {
      port.postMessage({ sql, bindings });
      const reply = await new Promise<Reply>((resolve) => waiting.push(resolve));
      if ("fault" in reply) throw Object.assign(new Error(), reply.fault);
      return reply.result;
    },
  };
}
