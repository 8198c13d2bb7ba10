import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleServer } from "../../../../scripts/bundle-server.js";
import { openDatabase } from "../platform/database/open.ts";
import { prepareDatabase } from "../platform/database/prepare.ts";
import { onServer, urlOfDatabase } from "./postgres.ts";

const CACHE = ".cache/database-template";

async function prepare(location) {
  const { db, close } = await openDatabase(location);
  await prepareDatabase(db).finally(close);
}

/** A new embedded database takes many seconds, so the template is kept until the schema or a dependency changes. */
async function embeddedTemplate() {
  const hash = createHash("sha256").update(readFileSync("package-lock.json"));
  for (const folder of ["migrations", "seeds"]) {
    for (const name of readdirSync(folder).sort()) hash.update(readFileSync(join(folder, name)));
  }
  for (const name of readdirSync("locales", { recursive: true }).sort()) {
    if (name.endsWith("lookups.json")) hash.update(readFileSync(join("locales", name)));
  }
  const folder = join(CACHE, hash.digest("hex").slice(0, 12));
  if (!existsSync(folder)) {
    rmSync(CACHE, { recursive: true, force: true });
    await prepare({ folder: `${folder}.new` });
    renameSync(`${folder}.new`, folder);
  }
  return folder;
}

async function startContainer() {
  const { GenericContainer, Wait } = await import("testcontainers");
  try {
    const container = await new GenericContainer("pgrouting/pgrouting:16-3.5-3.8")
      .withEnvironment({ POSTGRES_PASSWORD: "test" })
      .withExposedPorts(5432)
      .withWaitStrategy(Wait.forLogMessage(/ready to accept connections/, 2))
      .start();
    return {
      container,
      url: `postgres://postgres:test@${container.getHost()}:${container.getMappedPort(5432)}/postgres`,
    };
  } catch (cause) {
    throw new Error("The tests on PostgreSQL need TEST_DATABASE_URL, or Docker to start a server.", { cause });
  }
}

export default async function setUp(project) {
  // Worker threads and the embedded engine run from the bundle.
  await bundleServer();
  const scratch = mkdtempSync(join(tmpdir(), "gripboard-test-"));
  project.provide("scratch", scratch);
  process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

  const given = process.env.TEST_DATABASE_URL;
  if (!given && !project.getProvidedContext().wantsPostgres) {
    project.provide("template", { folder: await embeddedTemplate() });
    return;
  }

  const { url, container } = given ? { url: given } : await startContainer();
  const name = `gripboard_test_${randomUUID().slice(0, 8)}`;
  await onServer(url, `create database ${name}`);
  await prepare({ url: urlOfDatabase(url, name) });
  project.provide("template", { url, name });
  return async () => {
    // The names of the run's other databases start with the template's.
    const { rows } = await onServer(url, `select datname from pg_database where starts_with(datname, '${name}')`);
    for (const { datname } of rows) await onServer(url, `drop database ${datname} with (force)`);
    await container?.stop();
  };
}
