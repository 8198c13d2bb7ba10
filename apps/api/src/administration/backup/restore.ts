import { createInterface } from "node:readline";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import type { ChainLink } from "@gripboard/contract";
import { OWN_TABLES } from "../../../../../migrations/index.ts";
import { sealEntries } from "../../platform/chain/seal.ts";
import { withAdvisoryLock } from "../../platform/database/locks.ts";
import { type DatabaseLocation, openDatabase } from "../../platform/database/open.ts";
import { MIGRATION_NAMES, migrate, prepareDatabase } from "../../platform/database/prepare.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { takeJournalLock } from "../../platform/journal/lock.ts";
import { OperatorError } from "../../platform/operator-error.ts";
import { openBackup } from "./encryption.ts";
import { header, line } from "./format.ts";
import { tablesInOrder } from "./tables.ts";

export type BackupFile = { path: string; passphrase?: string };

async function* readLines({ path, passphrase }: BackupFile): AsyncGenerator<unknown> {
  const content = await openBackup(path, passphrase);
  try {
    const input = pipeline(content, createGunzip(), () => {});
    for await (const text of createInterface({ input })) yield JSON.parse(text);
  } catch (error) {
    throw new OperatorError(`${path} isn't a whole Gripboard backup (${error}). Nothing was restored.`);
  }
}

/** The latest hash of the journal when a backup was made. */
export async function journalHeadIn(file: BackupFile): Promise<ChainLink | undefined> {
  for await (const first of readLines(file)) return header.safeParse(first).data?.journalHead ?? undefined;
}

/** Checks that the backup is complete, and returns its migrations and its number of rows. */
async function verify(file: BackupFile): Promise<{ migrations: string[]; rows: number }> {
  const { path } = file;
  const lines = readLines(file);
  const { migrations } = header.safeParse((await lines.next()).value).data ?? {};
  if (!migrations) throw new OperatorError(`${path} isn't a Gripboard backup.`);
  if (migrations.some((name) => !MIGRATION_NAMES.includes(name))) {
    throw new OperatorError(`${path} was made by a newer Gripboard. Upgrade this one first.`);
  }
  let rows = 0;
  let isComplete = false;
  for await (const value of lines) {
    const { data } = line.safeParse(value);
    isComplete = data !== undefined && "totalRows" in data && data.totalRows === rows;
    if (!data || ("table" in data && !OWN_TABLES.includes(data.table))) break;
    if ("rows" in data) rows += data.rows.length;
  }
  if (!isComplete) throw new OperatorError(`${path} is cut off or damaged. Nothing was restored.`);
  return { migrations, rows };
}

/** Restores all rows into an empty database, or none if it fails, and returns the number of rows. */
export async function restoreBackup(location: DatabaseLocation, path: string, passphrase?: string): Promise<number> {
  const file = { path, passphrase };
  const { migrations, rows } = await verify(file);
  const { db, close } = await openDatabase(location);
  try {
    await withAdvisoryLock(db, "schema", () => loadBackup(db, file, migrations)).catch((error) => {
      if (error instanceof OperatorError) throw error;
      const cause = String(error.message).split(" - ").at(-1);
      throw new OperatorError(`The restore failed (${cause}). Nothing was restored, and it can be tried again.`);
    });
    await prepareDatabase(db);
    await db.raw("analyze");
    await sealAll(db);
    return rows;
  } finally {
    await close();
  }
}

/** A backup from before the chain has no seals. */
async function sealAll(db: Db): Promise<void> {
  const sealSome = () =>
    db.transaction(async (transaction) => {
      await takeJournalLock(db, transaction, { isLong: true });
      return sealEntries(transaction);
    });
  while ((await sealSome()) > 0);
}

async function loadBackup(db: Db, file: BackupFile, migrations: string[]): Promise<void> {
  for (const table of await tablesInOrder(db)) {
    if (await db(table).first()) {
      throw new OperatorError("This database already holds data. Restore into a new database or data folder.");
    }
  }
  await migrate(db, migrations);
  await db.transaction(async (transaction) => {
    await transaction.raw("set constraints all deferred");
    for await (const value of readLines(file)) {
      const { data } = line.safeParse(value);
      if (data && "rows" in data) await insertRows(transaction, data.table, data.rows);
    }
    await resetSequences(transaction);
  });
}

const insertRows = (db: Db, table: string, rows: string[]) =>
  db.raw(
    `insert into ?? overriding system value
     select (parsed).* from (select value::?? as parsed from json_array_elements_text(?) offset 0) batch`,
    [table, table, JSON.stringify(rows)],
  );

async function resetSequences(db: Db): Promise<void> {
  const identities = await rowsOf<{ tableName: string; columnName: string }>(
    db,
    `select table_name::text, column_name::text from information_schema.columns
     where table_schema = current_schema() and table_name::text = any(:names) and is_identity = 'YES'`,
    { names: OWN_TABLES },
  );
  for (const { tableName, columnName } of identities) {
    await db.raw("select setval(pg_get_serial_sequence(:tableName, :columnName), max(:columnName:)) from :tableName:", {
      tableName,
      columnName,
    });
  }
}
