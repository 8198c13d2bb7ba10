import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { PASSING_TABLES } from "../../../../../migrations/index.ts";
import { chainHead } from "../../platform/chain/seal.ts";
import { appliedMigrations } from "../../platform/database/prepare.ts";
import { type Db, inSnapshot, rowsOf } from "../../platform/database/sql.ts";
import { encrypted } from "./encryption.ts";
import type { BackupLine } from "./format.ts";
import { tablesInOrder } from "./tables.ts";

/** A chunk of a document is large, and before the migration to chunks a row held a whole document. */
const rowsPerLine = (table: string) => (table.startsWith("document") ? 1 : 1000);

async function* backupLines(db: Db): AsyncGenerator<string> {
  const encode = (line: BackupLine) => `${JSON.stringify(line)}\n`;
  const journalHead = (await db.schema.hasTable("journal_seals")) ? await chainHead(db) : null;
  yield encode({ format: "gripboard-backup", migrations: await appliedMigrations(db), journalHead });

  let totalRows = 0;
  for (const table of await tablesInOrder(db)) {
    if (PASSING_TABLES.includes(table)) continue;
    await db.raw("declare remaining no scroll cursor for select whole::text as text from ?? whole", table);
    for (;;) {
      const rows = await rowsOf<{ text: string }>(db, `fetch ${rowsPerLine(table)} from remaining`);
      if (rows.length === 0) break;
      totalRows += rows.length;
      yield encode({ table, rows: rows.map(({ text }) => text) });
    }
    await db.raw("close remaining");
  }
  yield encode({ totalRows });
}

export async function saveBackup(bytes: AsyncIterable<Uint8Array>, path: string, passphrase?: string): Promise<void> {
  const content = passphrase ? await encrypted(bytes, passphrase) : bytes;
  await pipeline(content, createWriteStream(path, { mode: 0o600, flush: true }));
}

export const writeBackup = (db: Db, path: string, passphrase?: string): Promise<void> =>
  inSnapshot(db, (snapshot) =>
    pipeline(backupLines(snapshot), createGzip(), (bytes) => saveBackup(bytes, path, passphrase)),
  );
