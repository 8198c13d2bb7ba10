import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import lockfile from "proper-lockfile";
import { inject } from "vitest";
import { seed } from "../../../../seeds/index.ts";
import { tablesInOrder } from "../administration/backup/tables.ts";
import { openDatabase } from "../platform/database/open.ts";
import { onServer, urlOfDatabase } from "./postgres.ts";

export const isEmbedded = () => "folder" in inject("template");

/** A database of the test's own, on whichever engine the run uses: a copy of the template, or else empty. */
export async function createDatabase({ empty = false, template = inject("template") } = {}) {
  const dataFolder = await mkdtemp(join(inject("scratch"), "data-"));
  const removeFolder = () => rm(dataFolder, { recursive: true, force: true });
  if (isEmbedded()) {
    const folder = join(dataFolder, "database");
    if (!empty) await cp(template.folder, folder, { recursive: true });
    return { location: { folder }, env: { GRIPBOARD_DATA: dataFolder, DATABASE_URL: "" }, remove: removeFolder };
  }

  const name = `${inject("template").name}_${randomUUID().slice(0, 8)}`;
  await onServer(template.url, `create database ${name} ${empty ? "" : `template ${template.name}`}`);
  const url = urlOfDatabase(template.url, name);
  return {
    name,
    location: { url },
    env: { GRIPBOARD_DATA: dataFolder, DATABASE_URL: url },
    remove: () => onServer(template.url, `drop database ${name} with (force)`).then(removeFolder),
  };
}

/** A template that `fill` has put data in. The first test file to ask for it makes it, and the others wait for that. */
export async function filledTemplate(title, fill) {
  const record = join(inject("scratch"), `${title}.json`);
  const unlock = await lockfile.lock(record, {
    realpath: false,
    stale: 120_000,
    retries: { forever: true, maxTimeout: 500, minTimeout: 500 },
  });
  try {
    if (!existsSync(record)) {
      const { location, name } = await createDatabase();
      const template = isEmbedded() ? location : { url: inject("template").url, name };
      await writeFile(record, JSON.stringify({ template, facts: await fill(location) }));
    }
    return JSON.parse(await readFile(record, "utf8"));
  } finally {
    await unlock();
  }
}

/** On tables this small, deleting is several times as quick as `truncate`, which makes every file anew. */
async function emptyTables(db) {
  const deletions = (await tablesInOrder(db)).map((table) => `delete from ${table};`);
  await db.raw(`do $$ begin
    set local session_replication_role = replica;
    ${deletions.join(" ")}
    perform setval(seqrelid, seqstart, false) from pg_sequence;
  end $$`);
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
    await emptyTables(workersEngine.db);
    await seed(workersEngine.db);
  }
  workersEngine ??= await openDatabase((await createDatabase()).location);
  return { db: workersEngine.db, release: async () => {} };
}

/** Everything that a database holds, as one text. */
export async function everythingIn(db) {
  const tables = await db("pg_tables")
    .where({ schemaname: "public" })
    .whereNot("tablename", "spatial_ref_sys")
    .pluck("tablename");
  return JSON.stringify(await Promise.all(tables.map((table) => db(table))));
}
