import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { openDatabase } from "../apps/api/src/platform/database/open.ts";
import { createDatabase, isEmbedded } from "../apps/api/src/testing/database.ts";
import { dispatchTeam } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { onServer } from "../apps/api/src/testing/postgres.ts";
import { useProcesses } from "./processes.ts";

const folder = mkdtempSync(join(tmpdir(), "gripboard-test-"));
const first = await createDatabase();
const second = await createDatabase({ empty: true });
const backup = join(folder, "backup.gz");
const encrypted = join(folder, "backup.age");
afterAll(async () => {
  await Promise.all([first.remove(), second.remove()]);
  rmSync(folder, { recursive: true });
});
const { gripboard, serve } = useProcesses();

const refusal = (sentence) => ({ code: 1, output: expect.stringContaining(sentence) });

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
  [{ GRIPBOARD_OIDC_ISSUER: "https://id.example" }, ["serve"], "needs both"],
  [{ GRIPBOARD_OIDC_ISSUER: "http://id.example", GRIPBOARD_OIDC_CLIENT_ID: "a" }, ["serve"], "must use https"],
  [{}, ["verify", "--hash", "abc"], "the first 24 to 64 characters"],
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

  const locked = { GRIPBOARD_BACKUP_PASSPHRASE: "a long way from the desk" };
  expect((await gripboard(first.env, "backup", backup).ended).code).toBe(0);
  expect((await gripboard({ ...first.env, ...locked }, "backup", encrypted).ended).code).toBe(0);
  expect(readFileSync(encrypted, "latin1")).toMatch(/^age-encryption.org\/v1\n-> scrypt /);
  expect(await gripboard(first.env, "verify", "--backup", backup).ended).toEqual({
    code: 0,
    output: expect.stringContaining("the chain up to it is the same"),
  });
  server.child.kill("SIGTERM");
  expect((await server.ended).code).toBe(0);

  const restore = (env, file = encrypted) => gripboard({ ...second.env, ...env }, "restore", file).ended;
  expect(await restore({})).toEqual(refusal("Set GRIPBOARD_BACKUP_PASSPHRASE"));
  expect(await restore({ GRIPBOARD_BACKUP_PASSPHRASE: "another" })).toEqual(refusal("doesn't open"));
  expect(await restore(locked, fileWith("cut.age", readFileSync(encrypted).subarray(0, -10)))).toEqual(
    refusal("Nothing was restored"),
  );
  expect((await restore(locked)).code).toBe(0);

  const { admin } = await serve(second.env);
  expect(await admin.read(`/picture?at=${picture.at}`)).toEqual(picture);
  await admin.read(`/route?from=${at(0, 0)}&to=${at(9, 0)}`);
  expect((await dispatchTeam(admin)).incident.id).toBe(2);
  expect(await gripboard(second.env, "verify").ended).toEqual({
    code: 0,
    output: expect.stringContaining("The journal is whole"),
  });
  expect(await gripboard(second.env, "verify", "--hash", "0".repeat(24)).ended).toEqual(
    refusal("No entry has that hash"),
  );
});

it("verifies a journal that no server has open, and names the entry that was altered", async () => {
  const { db, close } = await openDatabase(first.location);
  const [{ seq }] = await db("journal")
    .where({ event: "assignment.made" })
    .update({ actorId: null }, ["seq"])
    .finally(close);
  expect(await gripboard(first.env, "verify").ended).toEqual(refusal(`Entry ${seq} was altered`));
});

// The same code runs on either engine, and the embedded one would take a minute over these four starts.
it.skipIf(isEmbedded())(
  "restores no part of a damaged backup, none over data, and backs up no empty database",
  async () => {
    const empty = await createDatabase({ empty: true });
    onTestFinished(empty.remove);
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
