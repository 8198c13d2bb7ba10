import { statSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { restoreBackup } from "../../administration/backup/restore.ts";
import { saveBackup, writeBackup } from "../../administration/backup/write.ts";
import type { Config } from "../../platform/config.ts";
import type { DatabaseLocation } from "../../platform/database/open.ts";
import { OperatorError } from "../../platform/operator-error.ts";
import { found } from "../../platform/refusal.ts";
import { connectToRunningServer, withStoredData } from "./connect.ts";
import { openFile, realDataLocation } from "./paths.ts";
import { print, stopSignal } from "./terminal.ts";

/** The database isn't migrated first, so that a new release can make a backup that the old release can restore. */
async function writeBackupFile(location: DatabaseLocation, path: string, passphrase?: string): Promise<void> {
  const server = await connectToRunningServer(location);
  if (server) {
    const { body } = await server.download("getBackup");
    return saveBackup(found(body ?? undefined, "backup"), path, passphrase);
  }
  await withStoredData(location, (db) => writeBackup(db, path, passphrase));
}

/** The backup is written under another name first, so that a failed backup never replaces a good one. */
export async function backup(config: Config, path: string): Promise<void> {
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
    throw new OperatorError(`${path} is no ordinary file. Name a file to write the backup to.`);
  const partial = `${path}.${process.pid}.partial`;
  stopSignal().then(() => rm(partial, { force: true }).finally(() => process.exit(1)));
  try {
    await writeBackupFile(realDataLocation(config), partial, config.backupPassphrase);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    if (error instanceof OperatorError) throw error;
    throw new OperatorError(`The backup can't be written to ${path} (${error}).`);
  }
  print(`Backed up to ${path}${config.backupPassphrase ? ", encrypted" : ""}`);
}

export async function restore(config: Config, path: string): Promise<void> {
  await openFile(path);
  print(`Restored ${await restoreBackup(realDataLocation(config), path, config.backupPassphrase)} rows.`);
}
