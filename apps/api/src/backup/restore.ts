import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { MIGRATION_NAMES, migrate, prepareDatabase } from "../database/prepare.ts";
import { type Db, rowsOf } from "../database/sql.ts";
import { OperatorError } from "../operator-error.ts";
import { header, line } from "./format.ts";
import { tablesInOrder } from "./tables.ts";

async function* linesIn(path: string): AsyncGenerator<unknown> {
  try {
    const input = pipeline(createReadStream(path), createGunzip(), () => {});
    for await (const text of createInterface({ input })) yield JSON.parse(text);
  } catch (error) {
    throw new OperatorError(`${path} isn't a whole Gripboard backup (${error}). Nothing was restored.`);
  }
}

/** Fills an empty database, wholly or not at all, and gives the number of rows. */
export async function restoreBackup(db: Db, path: string): Promise<number> {
  const lines = linesIn(path);
  const { migrations } = header.safeParse((await lines.next()).value).data ?? {};
  if (!migrations) throw new OperatorError(`${path} isn't a Gripboard backup.`);
  if (migrations.some((name) => !MIGRATION_NAMES.includes(name))) {
    throw new OperatorError(`${path} was made by a newer Gripboard. Upgrade this one first.`);
  }
  for (const table of await tablesInOrder(db)) {
    if (await db(table).first()) {
      throw new OperatorError("This database already holds data. Restore into a new database or data folder.");
    }
  }

  await migrate(db, migrations);
  const restored = await db.transaction(async (transaction) => {
    await transaction.raw("set constraints all deferred");
    const count = await insertLines(transaction, lines);
    if (count === undefined) throw new OperatorError(`${path} is cut off or damaged. Nothing was restored.`);
    await continueNumbering(transaction);
    return count;
  });
  await prepareDatabase(db);
  await db.raw("analyze");
  return restored;
}

async function insertLines(db: Db, lines: AsyncIterable<unknown>): Promise<number | undefined> {
  const tables = await tablesInOrder(db);
  let count = 0;
  let whole = false;
  for await (const value of lines) {
    const { data } = line.safeParse(value);
    if (!data || ("table" in data && !tables.includes(data.table))) return undefined;
    whole = "totalRows" in data && data.totalRows === count;
    if ("totalRows" in data) continue;
    await db.raw(
      `insert into ?? overriding system value
       select (parsed).* from (select value::?? as parsed from json_array_elements_text(?) offset 0) batch`,
      [data.table, data.table, JSON.stringify(data.rows)],
    );
    count += data.rows.length;
  }
  return whole ? count : undefined;
}

async function continueNumbering(db: Db): Promise<void> {
  const identities = await rowsOf<{ tableName: string; columnName: string }>(
    db,
    `select table_name::text, column_name::text from information_schema.columns
     where table_schema = current_schema() and is_identity = 'YES'`,
  );
  for (const { tableName, columnName } of identities) {
    await db.raw("select setval(pg_get_serial_sequence(:tableName, :columnName), max(:columnName:)) from :tableName:", {
      tableName,
      columnName,
    });
  }
}
