/*
 * Records what a release promises, in releases/NAME: its OpenAPI document, a backup of a short exercise that has rows in
 * every table, and what the API answered about that data. Tests hold every later release to these files.
 */
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createClient, type Id } from "@gripboard/contract";
import { writeBackup } from "../apps/api/src/administration/backup/write.ts";
import { startExercise } from "../apps/api/src/app/exercise/start.ts";
import { readConfig } from "../apps/api/src/platform/config.ts";
import { OWN_TABLES, PASSING_TABLES } from "../migrations/index.ts";
import { ACCOUNT, addExpiredIncident, useRemainingFeatures } from "./release/extra-data.ts";
import { pathsToRecord } from "./release/questions.ts";
import { tinyMap } from "./release/tiny-map.ts";

const NOW_MS = Date.parse("2026-03-01T12:00:00Z");

const [name] = process.argv.slice(2);
const target = join("releases", name ?? "");
if (!name || existsSync(target)) {
  console.error("Name a release that hasn't been recorded yet, such as: npm run record-release -- format-2");
  process.exit(1);
}

const folder = await mkdtemp(join(tmpdir(), "gripboard-release-"));
const exercise = await startExercise({
  location: { folder },
  config: readConfig({ PORT: "0" }),
  map: { name: "sample", open: tinyMap },
  clock: () => NOW_MS,
  pastCalls: 3,
});
const { db, url: baseUrl } = exercise;

/** A token that outlasts this server, unlike those of `tokenFor`. */
async function lastingTokenFor(userId?: Id): Promise<string> {
  const { call } = createClient({ baseUrl, token: await exercise.tokenFor(userId) });
  return (await call("createToken", { body: { name: "Sample" } })).token;
}

async function read(path: string, token: string): Promise<unknown> {
  const answer = await fetch(baseUrl + path, { headers: { authorization: `Bearer ${token}` } });
  if (!answer.ok) throw new Error(`${path}: ${await answer.text()}`);
  return answer.headers.get("content-type")?.includes("json") ? answer.json() : answer.text();
}

async function readAll(paths: string[], token: string) {
  const answers: Record<string, unknown> = {};
  for (const path of paths) answers[path] = await read(path, token);
  return { token, answers };
}

const save = (file: string, content: unknown) => writeFile(join(target, file), gzipSync(JSON.stringify(content)));

try {
  await exercise.history;
  await exercise.stopSimulator();
  const adminToken = await lastingTokenFor();
  const client = createClient({ baseUrl, token: adminToken });
  const { incidents } = await client.call("getPicture", {});
  const majorId = incidents.find(({ gripLevel }) => gripLevel === 3)?.id ?? 0;
  await useRemainingFeatures(client, baseUrl, majorId, NOW_MS);
  const expiredId = await addExpiredIncident(client, NOW_MS);
  await exercise.runHousekeeping();
  exercise.startHousekeeping();
  const viewer = await client.call("createUser", { body: { username: "onlooker", name: "Onlooker", role: "viewer" } });
  const viewerToken = await lastingTokenFor(viewer.id);
  await db("credentials").where({ kind: "process" }).delete();

  const paths = pathsToRecord({ nowMs: NOW_MS, majorId, expiredId });
  const readers = { admin: await readAll(paths.admin, adminToken), viewer: await readAll(paths.viewer, viewerToken) };
  const emptyTables: string[] = [];
  for (const table of OWN_TABLES)
    if (!PASSING_TABLES.includes(table) && !(await db(table).first())) emptyTables.push(table);
  if (emptyTables.length > 0) throw new Error(`Make scripts/release/extra-data.ts use ${emptyTables.join(", ")}.`);

  const embeddedVersion = (await readFile(join(folder, "postgres", "PG_VERSION"), "utf8")).trim();
  await mkdir(target, { recursive: true });
  await writeBackup(db, join(target, "backup.gz"));
  await save("openapi.json.gz", await read("/api/openapi.json", adminToken));
  await save("answers.json.gz", { nowMs: NOW_MS, account: ACCOUNT, embeddedVersion, readers });
} finally {
  await exercise.close();
  await rm(folder, { recursive: true });
}
