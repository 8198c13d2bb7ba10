import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, expect, it, onTestFinished, vi } from "vitest";
import { createDatabase, isEmbedded } from "../apps/api/src/testing/database.ts";
import { dispatchTeam } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { clientFor } from "../apps/api/src/testing/server.ts";

const PASSWORD = "correct horse";

const folder = mkdtempSync(join(tmpdir(), "gripboard-test-"));
const [first, second] = [await createDatabase(), await createDatabase({ empty: true })];
const backup = join(folder, "backup.gz");
const children = [];
afterAll(async () => {
  for (const { child } of children) child.kill();
  await Promise.all(children.map(({ ended }) => ended));
  await Promise.all([first.remove(), second.remove()]);
  rmSync(folder, { recursive: true });
});

/** Runs the built command. */
function gripboard(env, ...args) {
  const child = spawn(process.execPath, ["dist/gripboard.js", ...args], { env: { ...process.env, PORT: "0", ...env } });
  const run = { child, output: "" };
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => Object.assign(run, { output: run.output + text }));
  run.ended = once(child, "close").then(([code]) => ({ code, output: run.output }));
  children.push(run);
  return run;
}

async function serve(env) {
  const run = gripboard(env, "serve");
  const [, url] = await vi.waitUntil(() => /running at (\S+)\n/.exec(run.output), { timeout: 100_000 });
  const { headers } = await clientFor(url).post("/sign-in", { username: "admin", password: PASSWORD }).expect(200);
  return { ...run, url, admin: clientFor(url, { cookie: headers["set-cookie"][0].split(";")[0], origin: url }) };
}

const fileWith = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};

it.each([
  [{ PORT: "many" }, ["serve"], "PORT must be a whole number"],
  [{ GRIPBOARD_TIME_ZONE: "Mars/Olympus" }, ["serve"], "must name a time zone"],
  [{ GRIPBOARD_ADMIN_PASSWORD: "short" }, ["serve"], "at least 8 characters"],
  [{}, ["demo", "--osm", "missing.osm"], "There is no readable file at missing.osm"],
])("answers %o %o with one sentence", async (env, args, sentence) => {
  const { code, output } = await gripboard({ ...first.env, ...env }, ...args).ended;
  expect([code, output.trim().split("\n")]).toEqual([1, [expect.stringContaining(sentence)]]);
});

it("imports and backs up while serving, and restores all of it elsewhere", async () => {
  const server = await serve({ ...first.env, GRIPBOARD_ADMIN_PASSWORD: PASSWORD });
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
    expect((await gripboard(empty.env, "restore", backup).ended).code).toBe(0);
    expect(await gripboard(empty.env, "restore", backup).ended).toEqual(refusal("already holds data"));
  },
);
