/*
 * The child process that runs PGlite. In the server's own process a query would block the event loop,
 * and an engine that hangs could not be replaced.
 */
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { PGlite, protocol } from "@electric-sql/pglite";
import { btree_gist } from "@electric-sql/pglite/contrib/btree_gist";
import type { EngineReply, EngineRequest } from "./engine-messages.ts";
import { postgisWithoutExtras } from "./postgis-bundle.ts";
import { withPreparedStatements } from "./prepared-statements.ts";
import { VALUE_PARSERS } from "./value-parsers.ts";

const reply = (message: EngineReply) => process.connected && process.send?.(message);

async function open(folder: string): Promise<PGlite> {
  // A folder whose creation was interrupted holds no data yet, and would never open.
  const unfinished = `${folder}.unfinished`;
  if (existsSync(unfinished)) rmSync(folder, { recursive: true, force: true });
  if (!existsSync(folder)) writeFileSync(unfinished, "");
  const extensions = { postgis: postgisWithoutExtras(folder), btree_gist };
  const engine = await PGlite.create(folder, { extensions, parsers: VALUE_PARSERS });
  rmSync(unfinished, { force: true });
  await engine.exec("set time zone 'UTC'");
  return engine;
}

async function runQuery({ sql, bindings }: EngineRequest): Promise<EngineReply> {
  try {
    const { rows, affectedRows } = await query(sql, bindings);
    return { result: { rows, affectedRows }, inTransaction: engine.isInTransaction() };
  } catch (error) {
    if (!(error instanceof protocol.messages.DatabaseError)) return { fault: { message: String(error) }, fatal: true };
    const { message, code, detail, table, constraint } = error;
    return { fault: { message, code, detail, table, constraint }, fatal: false };
  }
}

// Ctrl+C reaches the whole process group. The parent decides when its last query has run.
process.on("SIGINT", () => {});
process.on("SIGTERM", () => {});

const engine = await open(process.argv[2] ?? "");
const query = await withPreparedStatements(engine);
const close = () => engine.close().finally(() => process.exit());

process.on("message", async (request: EngineRequest) => reply(await runQuery(request)));
process.on("disconnect", close);
if (!reply({ result: { rows: [] }, inTransaction: false }) && !process.connected) await close();
