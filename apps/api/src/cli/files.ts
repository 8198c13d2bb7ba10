import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { Writable } from "node:stream";
import { ApiError, type Client, type ImportKind, type ImportPreview, type RequestOf } from "@gripboard/contract";
import { restoreBackup } from "../backup/restore.ts";
import type { Config } from "../config.ts";
import { openDatabase } from "../database/open.ts";
import { OperatorError } from "../operator-error.ts";
import { withAdminClient } from "./connect.ts";
import { openFile, realDataLocation } from "./paths.ts";
import { progressBar, say } from "./terminal.ts";

type ImportFlags = Omit<NonNullable<RequestOf<"importFile">["query"]>, "dryRun" | "nest"> & {
  dryRun?: boolean;
  nest?: boolean;
};

function sayColumns({ fields, columns }: ImportPreview): void {
  for (const { field, column } of fields) if (column) say(`${field} = ${column}`);
  const [unused, unfilled] = [
    columns.flatMap(({ name }) => (fields.some(({ column }) => column === name) ? [] : name)),
    fields.flatMap(({ field, column }) => (column ? [] : field)),
  ];
  if (unused.length > 0) say(`Columns that aren't read: ${unused.join(", ")}`);
  if (unfilled.length > 0) say(`Fields without a column: ${unfilled.join(", ")}`);
}

export async function importFile(
  config: Config,
  kind: ImportKind,
  path: string,
  { dryRun = false, nest = true, ...flags }: ImportFlags,
) {
  const file = await openFile(path);
  await withAdminClient(config, async (client) => {
    const bar = progressBar(dryRun ? "Reading" : "Importing");
    const request = { params: { kind }, query: { ...flags, nest: String(nest), dryRun: String(dryRun) } };
    const { imported, skipped, warnings, preview } = await client
      .importFile(request, file, bar.show)
      .finally(bar.finish)
      .catch((error) => {
        if (error instanceof ApiError && error.problem.preview) sayColumns(error.problem.preview);
        throw error;
      });
    if (preview) sayColumns(preview);
    for (const { row, message } of warnings) say(`Warning${row ? `, row ${row}` : ""}: ${message}`);
    for (const [what, count] of Object.entries(preview?.counts ?? {})) say(`${what}: ${count}`);
    say(`${dryRun ? "Would import" : "Imported"} ${imported}, skipped ${skipped}.`);
  });
}

/** Written under another name first, so that a backup that fails never replaces a good one. */
export async function backup(config: Config, path: string): Promise<void> {
  const partial = `${path}.partial`;
  async function download(client: Client): Promise<void> {
    const { body } = await client.download("getBackup");
    try {
      await body?.pipeTo(Writable.toWeb(createWriteStream(partial, { mode: 0o600, flush: true })));
      await rename(partial, path);
    } catch (error) {
      await rm(partial, { force: true });
      throw new OperatorError(`The backup can't be written to ${path} (${error}).`);
    }
  }
  await withAdminClient(config, download, true);
  say(`Backed up to ${path}`);
}

export async function restore(config: Config, path: string): Promise<void> {
  await openFile(path);
  const { db, close } = await openDatabase(realDataLocation(config));
  say(`Restored ${await restoreBackup(db, path).finally(close)} rows.`);
}
