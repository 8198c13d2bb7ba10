import { type PGlite, parse, protocol } from "@electric-sql/pglite";
import { LRUCache } from "lru-cache";
import type { EngineResult } from "./engine-messages.ts";

const { serialize } = protocol;

const MAX_STATEMENTS = 1000;

/** A longer statement lists its rows one by one, and is unlikely to come again. */
const MAX_SQL_LENGTH = 20_000;

const READS_OR_WRITES_ROWS = /^\s*(select|insert|update|delete|with|begin|commit)\b/i;

/**
 * A migration's statement can start with a comment. A temporary table doesn't count, because the readiness check makes
 * one every few seconds, and no prepared statement reads it.
 */
const CHANGES_THE_SCHEMA = /^\s*(--|create (?!temporary)|alter|drop|do)/i;

type Statement = { name: string; parameterTypes: number[] };

/**
 * Runs queries on PGlite as prepared statements, each in one exchange. PGlite's own `query` parses every time and takes
 * six exchanges, which makes an exercise's queries take half as long again.
 */
export async function withPreparedStatements(engine: PGlite) {
  // A plan that was made once, for a table that was still empty, would stay in use as the table grows.
  await engine.exec("set plan_cache_mode = force_custom_plan");

  let count = 0;
  const toClose: string[] = [];
  const statements = new LRUCache<string, Statement>({
    max: MAX_STATEMENTS,
    dispose: ({ name }) => void toClose.push(name),
  });
  const exchange = (...messages: Uint8Array[]) =>
    engine.execProtocolStream(Buffer.concat([...messages, serialize.sync()]));

  async function prepare(text: string): Promise<Statement> {
    const name = `statement_${++count}`;
    const answer = await exchange(
      ...toClose.splice(0).map((unused) => serialize.close({ type: "S", name: unused })),
      serialize.parse({ name, text }),
      serialize.describe({ type: "S", name }),
    );
    const statement = { name, parameterTypes: parse.parseDescribeStatementResults(answer) };
    statements.set(text, statement);
    return statement;
  }

  return async (sql: string, bindings: unknown[]): Promise<EngineResult> => {
    if (!READS_OR_WRITES_ROWS.test(sql) || sql.length > MAX_SQL_LENGTH) {
      // After a change of the schema, a name may stand for another table, or a table have other columns.
      if (CHANGES_THE_SCHEMA.test(sql)) statements.clear();
      return engine.query(sql, bindings);
    }
    const { name, parameterTypes } = statements.get(sql) ?? (await prepare(sql));
    const values = bindings.map((value, index) =>
      value === null || value === undefined ? null : (engine.serializers[parameterTypes[index] ?? 0] ?? String)(value),
    );
    const answer = await exchange(
      serialize.bind({ statement: name, values }),
      serialize.describe({ type: "P" }),
      serialize.execute(),
    );
    return parse.parseResults(answer, engine.parsers)[0] ?? { rows: [] };
  };
}
