import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { createDatabase, isEmbedded } from "../apps/api/src/testing/database.ts";
import { dispatchTeam } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { onServer } from "../apps/api/src/testing/postgres.ts";
import { useProcesses } from "./processes.ts";

const folder = mkdtempSync(join(tmpdir(), "gripboard-test-"));
const first = await createDatabase();
const second = await createDatabase({ empty: true });
const backup = join(folder, "backup.gz");
afterAll(async () => {
  await Promise.all([first.remove(), second.remove()]);
  rmSync(folder, { recursive: true });
});
const { gripboard, serve } = useProcesses();

const fileWith = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};

it.each([
  [{ PORT: "many" }, ["serve"], "PORT must be a whole number"],
  [{ GRIPBOARD_TIME_ZONE: "Mars/Olympus" }, ["serve"], "must name a time zone"],
  [{ GRIPBOARD_ADMIN_PASSWORD: "short" }, ["serve"], "at least 8 characters"],
  [{ GRIPBOARD_TRUST_PROXY: "yes" }, ["serve"], "must list the proxies' addresses"],
  [{ GRIPBOARD_PUBLIC_URL: "https://example.org/desk" }, ["serve"], "must have no path"],
  [{}, ["demo", "--osm", "missing.osm"], "There is no readable file at missing.osm"],
])("answers %o %o with one sentence", async (env, args, sentence) => {
  const { code, output } = await gripboard({ ...first.env, ...env }, ...args).ended;
  expect([code, output.trim().split("\n")]).toEqual([1, [expect.stringContaining(sentence)]]);
});

it("imports and backs up while serving, and restores all of it elsewhere", async () => {
  const server = await serve(first.env);
  const map = fileWith("map.osm", osmXml({ ways: [[{ highway: "primary", name: "Weg" }, [0, 0], [9, 0]]] }));
  expect(await gripboard(first.env, "import", "map", map).ended).toEqual({
    code: 0,
    output: expect.stringContaining("Imported 2"),
  });
  await dispatchTeam(server.admin, { description: 'Quotes ", (brackets), \\ and\na new line' });
  const picture = await server.admin.read("/picture");

  expect((await gripboard(first.env, "backup", backup).ended).code).toBe(0);
  server.child.kill("SIGTERM");
  expect((await server.ended).code).toBe(0);

  expect((await gripboard(second.env, "restore", backup).ended).code).toBe(0);

  const { admin } = await serve(second.env);
  expect(await admin.read(`/picture?at=${picture.at}`)).toEqual(picture);
  await admin.read(`/route?from=${at(0, 0)}&to=${at(9, 0)}`);
  expect((await dispatchTeam(admin)).incident.id).toBe(2);
});

// The same code runs on either engine, and the embedded one would take a minute over these four starts.
it.skipIf(isEmbedded())(
  "restores no part of a damaged backup, none over data, and backs up no empty database",
  async () => {
    const empty = await createDatabase({ empty: true });
    onTestFinished(empty.remove);
    const refusal = (sentence) => ({ code: 1, output: expect.stringContaining(sentence) });
    const cut = fileWith("cut.gz", gzipSync(gunzipSync(readFileSync(backup)).toString().replace(/.*\n$/, "")));

    expect(await gripboard(empty.env, "backup", backup).ended).toEqual(refusal("holds no Gripboard data"));
    expect(await gripboard(empty.env, "restore", cut).ended).toEqual(refusal("Nothing was restored"));
    const half = fileWith("half.gz", readFileSync(backup).subarray(0, -100));
    expect(await gripboard(empty.env, "restore", half).ended).toEqual(refusal("Nothing was restored"));
    const tables = await onServer(empty.location.url, "select from pg_tables where schemaname = 'public'");
    expect(tables.rows).toEqual([]);
    expect((await gripboard(empty.env, "restore", backup).ended).code).toBe(0);
    expect(await gripboard(empty.env, "restore", backup).ended).toEqual(refusal("already holds data"));
  },
);
