import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { isEmbedded } from "./open.ts";
import type { Db } from "./sql.ts";

/** By the columns' names in SQL. All rows for a table have the same columns, in the same order. */
export type BulkRow = Record<string, string | number | boolean | null | (string | number)[]>;

/** The embedded database's batches are small, so that dispatchers' queries get a turn on its single connection. */
const ROWS_PER_BATCH = { embedded: 500, postgres: 5000 };

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

function copyText(value: BulkRow[string]): string {
  if (value === null) return "\\N";
  const text = Array.isArray(value)
    ? `{${value.map((item) => (typeof item === "string" ? `"${item.replace(/["\\]/g, "\\$&")}"` : item))}}`
    : String(value);
  return text.replace(/[\\\t\n\r]/g, (character) => ESCAPES[character] ?? character);
}

async function copy(db: Db, table: string, rows: BulkRow[]): Promise<void> {
  const text = rows.map((row) => `${Object.values(row).map(copyText).join("\t")}\n`).join("");
  const connection: pg.Client = await db.client.acquireConnection();
  try {
    await pipeline([text], connection.query(copyFrom(`copy ${table} (${Object.keys(rows[0] ?? {})}) from stdin`)));
  } finally {
    await db.client.releaseConnection(connection);
  }
}

async function insert(db: Db, table: string, rows: BulkRow[]): Promise<void> {
  const columns = Object.keys(rows[0] ?? {}).join();
  const sql = `insert into ${table} (${columns}) select ${columns} from json_populate_recordset(null::${table}, ?)`;
  await db.raw(sql, JSON.stringify(rows));
}

/** Stores many rows, in their order within each table. The database works on a batch while the next is being made. */
export class BulkInsert {
  readonly #db: Db;
  readonly #waiting = new Map<string, BulkRow[]>();
  #underWay: { table: string; done: Promise<void> }[] = [];

  constructor(db: Db) {
    this.#db = db;
  }

  add(table: string, row: BulkRow): void {
    const rows = this.#waiting.get(table) ?? [];
    if (rows.push(row) === 1) this.#waiting.set(table, rows);
  }

  /** Sends the batches that are full, or all. It waits while two are under way, or one for the same table. */
  async send({ isLast = false } = {}): Promise<void> {
    const embedded = isEmbedded(this.#db);
    const size = ROWS_PER_BATCH[embedded ? "embedded" : "postgres"];
    for (const [table, rows] of this.#waiting) {
      while (rows.length >= (isLast ? 1 : size)) {
        while (this.#underWay.length >= 2 || this.#underWay.some((batch) => batch.table === table))
          await this.#underWay.shift()?.done;
        const done = (embedded ? insert : copy)(this.#db, table, rows.splice(0, size));
        // A failure is thrown when the batch is waited for.
        done.catch(() => {});
        this.#underWay.push({ table, done });
      }
    }
    if (isLast) await Promise.all(this.#underWay.map(({ done }) => done));
  }

  /** Waits until nothing more will be written, whether that worked or not. */
  async stop(): Promise<void> {
    await Promise.allSettled(this.#underWay.map(({ done }) => done));
  }
}
