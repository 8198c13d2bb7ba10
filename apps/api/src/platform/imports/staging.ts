import { randomBytes } from "node:crypto";
import type { EntityName, RecordName } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { type Db, rowsOf } from "../database/sql.ts";
import type { Tx } from "../journal/tx.ts";
import { applyChanges, describeTables, dropUnchanged, type Table } from "./staged-changes.ts";

/*
 * An import runs the ordinary commands against copies of the tables that they change, in a schema that comes first in
 * its search path. Nobody sees that, and it locks no live row. One short command then applies the differences.
 */

/** What an import's commands write to, each table after those that it refers to. */
export type StagedTables = {
  /** The commands read and change these, so they start as copies. */
  copied: string[];
  /** The commands only add rows to these, so they start empty. */
  added?: string[];
  /** The journal's entities whose changes by others can make the staged work wrong. */
  dependsOn: (EntityName | RecordName)[];
};

const PREFIX = "gripboard_staging_";

export class Staging {
  readonly #db: Db;
  readonly #schema = `${PREFIX}${Date.now()}_${randomBytes(4).toString("hex")}`;
  #tables: Table[] = [];

  constructor(db: Db) {
    this.#db = db;
  }

  async open({ copied, added = [] }: StagedTables): Promise<void> {
    const schema = this.#schema;
    this.#tables = await describeTables(this.#db, [...copied, ...added]);
    await this.#db.raw("create schema ??", schema);
    await this.#db.raw("create unlogged table ??.journal (like journal including all)", schema);
    for (const { name, identity } of this.#tables) {
      const names = { schema, name, before: `${name}_before` };
      await this.#db.raw("create unlogged table :schema:.:name: (like :name: including all excluding identity)", names);
      await this.#db.raw(
        `create unlogged table :schema:.:before: as table :name: ${copied.includes(name) ? "" : "with no data"}`,
        names,
      );
      await this.#db.raw("insert into :schema:.:name: table :schema:.:before:", names);
      // New rows take their ids from the live sequence, so the ids in the staged journal are the final ones.
      if (identity)
        await this.#db.raw(`alter table :schema:.:name: alter :column: set default nextval('${identity.sequence}')`, {
          ...names,
          column: identity.column,
        });
    }
  }

  /** Runs a transaction in which the staged tables stand in for the live ones. */
  step<Result>(work: (db: Db) => Promise<Result>): Promise<Result> {
    return this.#db.transaction(async (db) => {
      await db.raw(
        "select set_config('search_path', ?::text || ', ' || current_setting('search_path'), true)",
        this.#schema,
      );
      return work(db);
    });
  }

  /** Gives the command that makes the staged work live. */
  async toCommand(): Promise<(tx: Tx) => Promise<void>> {
    for (const table of this.#tables) await dropUnchanged(this.#db, this.#schema, table);
    return async ({ db, now }) => {
      await applyChanges(db, this.#schema, this.#tables);
      const columns = "event, entity, entity_id, incident_id, data, private_data, overtaken, actor_id";
      await db.raw(
        `insert into journal (${columns}, observed_at, recorded_at)
         select ${columns}, least(observed_at, :now), :now from :schema:.journal order by seq`,
        { schema: this.#schema, now },
      );
    };
  }

  /** A failure here must not be taken for the import's own, and housekeeping drops what is left. */
  async close(): Promise<void> {
    await this.#db.raw("drop schema if exists ?? cascade", this.#schema).catch(() => {});
  }
}

/** Drops what is left of imports whose server died. */
export async function dropAbandonedStagings(db: Db): Promise<void> {
  const schemas = await rowsOf<{ name: string }>(
    db,
    "select nspname::text as name from pg_namespace where starts_with(nspname, :prefix)",
    { prefix: PREFIX },
  );
  for (const { name } of schemas) {
    if (Number.parseInt(name.slice(PREFIX.length), 10) < Date.now() - DAY_MS)
      await db.raw("drop schema ?? cascade", name);
  }
}
