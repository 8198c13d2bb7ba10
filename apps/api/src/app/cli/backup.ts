import { createWriteStream, existsSync, statSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { Writable } from "node:stream";
import { restoreBackup } from "../../administration/backup/restore.ts";
import { writeBackup } from "../../administration/backup/write.ts";
import type { Config } from "../../platform/config.ts";
import { type DatabaseLocation, openDatabase } from "../../platform/database/open.ts";
import { appliedMigrations } from "../../platform/database/prepare.ts";
import { OperatorError } from "../../platform/operator-error.ts";
import { connectToRunningServer } from "./connect.ts";
import { openFile, realDataLocation } from "./paths.ts";
import { print, stopSignal } from "./terminal.ts";

const noDataError = () =>
  new OperatorError("This database holds no Gripboard data. Check DATABASE_URL and GRIPBOARD_DATA.");

/** The database isn't migrated first, so that a new release can make a backup that the old release can restore. */
async function writeBackupFile(location: DatabaseLocation, path: string): Promise<void> {
  const server = await connectToRunningServer(location);
  if (server) {
    const { body } = await server.download("getBackup");
    return body?.pipeTo(Writable.toWeb(createWriteStream(path, { mode: 0o600, flush: true })));
  }
  if ("folder" in location && !existsSync(location.folder)) throw noDataError();
  const { db, close } = await openDatabase(location);
  try {
    if ((await appliedMigrations(db)).length === 0 || !(await db("users").first("id"))) throw noDataError();
    await writeBackup(db, path);
  } finally {
    await close();
  }
}

/** The backup is written under another name first, so that a failed backup never replaces a good one. */
export async function backup(config: Config, path: string): Promise<void> {
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
    throw new OperatorError(`${path} is no ordinary file. Name a file to write the backup to.`);
  const partial = `${path}.${process.pid}.partial`;
  stopSignal().then(() => rm(partial, { force: true }).finally(() => process.exit(1)));
  try {
    await writeBackupFile(realDataLocation(config), partial);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    if (error instanceof OperatorError) throw error;
    throw new OperatorError(`The backup can't be written to ${path} (${error}).`);
  }
  print(`Backed up to ${path}`);
}

export async function restore(config: Config, path: string): Promise<void> {
  await openFile(path);
  print(`Restored ${await restoreBackup(realDataLocation(config), path)} rows.`);
}
