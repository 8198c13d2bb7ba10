import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { dispatchTeam } from "../../apps/api/src/testing/factories.ts";
import { clientFor } from "../../apps/api/src/testing/server.ts";
import { freePort, PASSWORD, useProcesses } from "../processes.ts";
import { usePostgres } from "./postgres.ts";

const folder = mkdtempSync(join(tmpdir(), "gripboard-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
const postgres = await usePostgres();
const { gripboard, serve } = useProcesses();

const embedded = (name) => ({ DATABASE_URL: "", GRIPBOARD_DATA: join(folder, name) });
const env = await postgres.createDatabase("served");
const [server, small] = await Promise.all([serve({ ...env, GRIPBOARD_LOG_LEVEL: "debug" }), serve(embedded("first"))]);

describe("a start that can't succeed says in one sentence what to do", () => {
  async function expectSentence(settings, sentence) {
    const run = gripboard(settings, "serve");
    expect([(await run.ended).code, run.log.trim().split(/\n|\. /)]).toEqual([1, [expect.stringMatching(sentence)]]);
    return run.output;
  }

  it("for a taken port, before it touches the database", async () => {
    const fresh = await postgres.createDatabase("untouched");
    await expectSentence({ ...fresh, PORT: new URL(server.url).port }, /is taken, so .* set PORT/);
    expect(await postgres.sql("select from pg_tables where schemaname = 'public'", "untouched")).toEqual([]);
  });

  it("for a database that can't hold every letter", async () => {
    await postgres.sql("create database latin encoding LATIN1 template template0");
    await expectSentence({ DATABASE_URL: postgres.urlOf("latin") }, /in LATIN1, so make a new one/);
  });

  it("for a data folder in use", () => expectSentence(embedded("first"), /in use by another Gripboard, so stop/));

  it("for a database that can't be reached, without its password", async () => {
    const DATABASE_URL = `postgres://me:hunter2@127.0.0.1:${await freePort()}/db`;
    expect(await expectSentence({ DATABASE_URL }, /ECONNREFUSED.*so check DATABASE_URL/)).not.toContain("hunter2");
    await expectSentence({ DATABASE_URL: postgres.urlOf("missing") }, /"missing" does not exist/);
  });

  it("for one that can't provide PostGIS, and that advice works", async () => {
    await postgres.sql("create role plain login");
    await postgres.sql("create database bare");
    const settings = { DATABASE_URL: postgres.urlOf("bare", "plain") };
    await expectSentence(settings, /can't provide postgis, so .* CREATE EXTENSION postgis/);
    await postgres.sql("create extension postgis; create extension btree_gist", "bare");
    await expectSentence(settings, /make it the owner/);
    await postgres.sql("alter database bare owner to plain");
    await (await serve(settings)).stop();
  });

  it("for one that is newer than the program", async () => {
    await postgres.sql("insert into knex_migrations (name) values ('999-later')", "bare");
    await expectSentence({ DATABASE_URL: postgres.urlOf("bare") }, /newer than this Gripboard, so upgrade/);
  });
});

it("moves from the embedded database to PostgreSQL and back, amid writes", async () => {
  const backup = join(folder, "backup.gz");
  async function move(from, fromEnv, toEnv) {
    await dispatchTeam(from.admin);
    const picture = await from.admin.read("/picture");
    const copying = gripboard(fromEnv, "backup", backup);
    while (copying.child.exitCode === null) await dispatchTeam(from.admin);
    expect([(await copying.ended).code, (await gripboard(toEnv, "restore", backup).ended).code]).toEqual([0, 0]);

    const to = await serve(toEnv);
    expect(await to.admin.read(`/picture?knownAt=${picture.at}`)).toEqual(
      await from.admin.read(`/picture?knownAt=${picture.at}`),
    );
    const now = await to.admin.read("/picture");
    expect(now.incidents).toEqual((await to.admin.read(`/picture?at=${now.at}`)).incidents);
    await from.stop();
    return to;
  }
  const large = await postgres.createDatabase("moved");
  await postgres.sql("create table layer_styles as select 1 as id", "moved");
  await move(await move(small, embedded("first"), large), large, embedded("second"));
}, 400_000);

describe("a server", () => {
  it("counts its requests and clients for Prometheus", async () => {
    const feed = await server.admin.follow();
    await feed.until(() => true);
    await server.admin.create("/calls", {});
    const { text } = await server.admin.get("/metrics").expect(200);
    expect(text).toContain('gripboard_request_duration_seconds_count{route="createCall",status="201"} 1\n');
    expect(text).toMatch(/^gripboard_live_clients 1$.*^process_resident_memory_bytes \d+$/ms);
  });

  it("logs lines of JSON with nothing personal or secret in them, even of a failure", async () => {
    const { admin } = server;
    await clientFor(server.url).post("/sign-in", { username: "Secret", password: "Secret" }).expect(401);
    await clientFor(server.url).get("/trackers/Secret/osmand?lat=52").expect(401);
    await admin.read("/search?q=Secret");
    await admin.post("/calls", '{"caller": Secret').expect(400);
    await postgres.sql("alter table calls add constraint fails check (description::integer > 0) not valid", "served");
    await admin.post("/calls", { description: "Secret", caller: { name: "Secret" } }).expect(500);
    await postgres.sql("alter table calls drop constraint fails", "served");

    const lines = () =>
      server.log
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
    await expect.poll(lines).toContainEqual(expect.objectContaining({ route: "createCall", status: 500 }));
    expect(lines().find(({ level }) => level === "error").err).toMatchObject({
      code: "22P02",
      stack: expect.any(Array),
    });
    expect(server.output).not.toMatch(new RegExp(`Secret|grip_|${PASSWORD}`));
  });

  it("finishes a request that is under way when it is told to stop, and sends its screens elsewhere", async () => {
    const feed = await server.admin.follow();
    const headers = { ...server.admin.headers, expect: "100-continue" };
    const slow = request(`${server.url}/api/calls`, { method: "POST", headers });
    await once(slow, "continue");
    const stopped = server.stop("SIGTERM");
    expect(await feed.closed).toBe(1001);
    const [response] = await once(slow.end("{}"), "response");
    expect([response.resume().statusCode, (await stopped).code]).toEqual([201, 0]);
  });
});
