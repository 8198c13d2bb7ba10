import { randomUUID } from "node:crypto";
import { cp, mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { inject } from "vitest";
import { seed } from "../../../../seeds/index.ts";
import { tablesInOrder } from "../administration/backup/tables.ts";
import { openDatabase } from "../platform/database/open.ts";
import { onServer, urlOfDatabase } from "./postgres.ts";

export const isEmbedded = () => "folder" in inject("template");

/** A database of the test's own, on whichever engine the run uses: migrated and seeded, or else empty. */
export async function createDatabase({ empty = false } = {}) {
  const template = inject("template");
  const dataFolder = await mkdtemp(join(inject("scratch"), "data-"));
  const removeFolder = () => rm(dataFolder, { recursive: true, force: true });
  if (isEmbedded()) {
    const folder = join(dataFolder, "database");
    if (!empty) await cp(template.folder, folder, { recursive: true });
    return { location: { folder }, env: { GRIPBOARD_DATA: dataFolder, DATABASE_URL: "" }, remove: removeFolder };
  }

  const name = `gripboard_test_${randomUUID().slice(0, 8)}`;
  await onServer(template.url, `create database ${name} ${empty ? "" : `template ${template.name}`}`);
  const url = urlOfDatabase(template.url, name);
  return {
    location: { url },
    env: { GRIPBOARD_DATA: dataFolder, DATABASE_URL: url },
    remove: () => onServer(template.url, `drop database ${name} with (force)`).then(removeFolder),
  };
}

let workersEngine = null;

/** A seeded database that is open. The embedded engine is slow to start, so a worker's files use one in turn. */
export async function borrowDatabase() {
  if (!isEmbedded()) {
    const { location, remove } = await createDatabase();
    const { db, close } = await openDatabase(location);
    return { db, location, release: () => close().finally(remove) };
  }
  if (workersEngine) {
    // Emptied here and not on release, since a file whose tests are all skipped never runs its hooks.
    await workersEngine.db.raw("truncate ?? restart identity", [await tablesInOrder(workersEngine.db)]);
    await seed(workersEngine.db);
  }
  workersEngine ??= await openDatabase((await createDatabase()).location);
  return { db: workersEngine.db, release: async () => {} };
}
