import { randomBytes } from "node:crypto";
import type { EntityName, Id, Instant, RecordName } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { type Db, rowsOf } from "../database/sql.ts";
import { selectEntries } from "../journal/entries.ts";
import { Tx } from "../journal/tx.ts";
import { Refusal } from "../refusal.ts";
import type { ReportProgress } from "../threads/tasks.ts";
import { applyChanges, describeTables, dropUnchanged, type Table } from "./staged-changes.ts";

/*
 * An import runs the ordinary commands against copies of the tables that they change, in a schema that comes first in
 * its search path. Nobody sees that, and it locks no live row. One short command then applies the differences.
 */

/** What an import's commands write to, each table after those that it refers to. */
export type StagedTables = {
  /** The commands read and change these, so they start as copies. */
  copied: string[];
  /** Only this incident's rows are copied. */
  incidentId?: Id;
  /** The commands only add rows to these, so they start empty. */
  added?: string[];
  /** The journal's entities whose changes by others can make the staged work wrong. */
  dependsOn: (EntityName | RecordName)[];
};

const PREFIX = "gripboard_staging_";

/** The embedded database has one connection, so a command waits for at most one step of an import. */
const STEP_MS = 30;

export class Staging {
  readonly #db: Db;
  readonly #schema = `${PREFIX}${Date.now()}_${randomBytes(4).toString("hex")}`;
  readonly #staged: StagedTables;
  #tables: Table[] = [];

  constructor(db: Db, staged: StagedTables) {
    this.#db = db;
    this.#staged = staged;
  }

  async open(): Promise<void> {
    const { copied, added = [], incidentId } = this.#staged;
    const schema = this.#schema;
    const wanted = incidentId ? `incident_id = ${incidentId}` : "true";
    this.#tables = await describeTables(this.#db, [...copied, ...added]);
    await this.#db.raw("create schema ??", schema);
    await this.#db.raw("create unlogged table ??.journal (like journal including all)", schema);
    for (const { name, identity } of this.#tables) {
      const names = { schema, name, before: `${name}_before` };
      await this.#db.raw("create unlogged table :schema:.:name: (like :name: including all excluding identity)", names);
      await this.#db.raw(
        `create unlogged table :schema:.:before: as select * from :name: where ${copied.includes(name) ? wanted : "false"}`,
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

  /** Runs a command for each row, in short transactions in which the staged tables stand in for the live ones. */
  async runEach<Row>(
    rows: Row[],
    { now, userId, onProgress }: { now: Instant; userId: Id; onProgress: ReportProgress },
    command: (tx: Tx, row: Row) => Promise<unknown>,
  ): Promise<void> {
    const remaining = rows.toReversed();
    while (remaining.length > 0) {
      await this.#db.transaction(async (db) => {
        await db.raw(
          "select set_config('search_path', ?::text || ', ' || current_setting('search_path'), true)",
          this.#schema,
        );
        const tx = new Tx(db, now, { userId });
        const untilMs = performance.now() + STEP_MS;
        for (let row = remaining.pop(); row; row = performance.now() < untilMs ? remaining.pop() : undefined)
          await command(tx, row);
      });
      onProgress(1 - remaining.length / rows.length);
    }
  }

  /** Gives the command that makes the staged work live, unless a colleague has overtaken it since entry `readAtSeq`. */
  async toCommand(readAtSeq: number): Promise<(tx: Tx) => Promise<void>> {
    for (const table of this.#tables) await dropUnchanged(this.#db, this.#schema, table);
    return async ({ db, now }) => {
      await refuseIfOvertaken(db, this.#staged, readAtSeq);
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

/** A team's status is no reason, since an import neither reads nor writes it. */
async function refuseIfOvertaken(db: Db, { dependsOn, incidentId }: StagedTables, readAtSeq: number): Promise<void> {
  const [entry] = await selectEntries(db)
    .where("seq", ">", readAtSeq)
    .where(incidentId ? { incidentId } : {})
    .whereIn("entity", dependsOn)
    .whereNot({ event: "team.status" })
    .limit(1);
  if (entry) throw new Refusal("changed-meanwhile", { name: entry.actor ?? "Gripboard" });
}

const MAX_ATTEMPTS = 4;

/** Starts an import again if a colleague has changed the same kind of record while it was being prepared. */
export async function retryingIfOvertaken<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt();
    } catch (error) {
      const isOvertaken = error instanceof Refusal && error.problem.code === "changed-meanwhile";
      if (!isOvertaken || attempts === MAX_ATTEMPTS) throw error;
    }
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
