import { request } from "node:http";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { formTeam, openIncident, point, refusalOf } from "../../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../../apps/api/src/testing/maps.ts";
import { clientFor } from "../../apps/api/src/testing/server.ts";
import { lineTo } from "../line.ts";
import { PASSWORD, signIn, useProcesses } from "../processes.ts";
import { openScreen } from "../screen.ts";
import { usePostgres } from "./postgres.ts";

const postgres = await usePostgres();
const { serve } = useProcesses();

const env = await postgres.createDatabase("shared");
const [one, two] = await Promise.all([serve(env), serve(env)]);

const statusOf = async (request) => (await request).status;
const seqsAfter = async ({ picture }, server = postgres, database = "shared") =>
  (await server.sql(`select seq::integer from journal where seq > ${picture.seq} order by seq`, database)).map(
    ({ seq }) => seq,
  );

async function move(client, team, lon) {
  await client.do(`/teams/${team.id}/positions`, [{ location: point(lon, 52), observedAt: new Date().toISOString() }]);
}
const lonOn = (screen, team) => screen.positions.get(team.id)?.location.coordinates[0];

describe("two servers", () => {
  it("that start at once migrate once, make one administrator, and keep house once", async () => {
    expect(await postgres.sql("select name from knex_migrations group by name having count(*) > 1", "shared")).toEqual(
      [],
    );
    expect((await two.admin.read("/users")).items).toHaveLength(1);
    const roundsOf = async ({ admin }) =>
      Number(/^gripboard_housekeeping_rounds_total (\d+)/m.exec((await admin.get("/metrics")).text)[1]);
    await expect.poll(async () => (await roundsOf(one)) + (await roundsOf(two))).toBeGreaterThan(0);
    await setTimeout(1000);
    expect([await roundsOf(one), await roundsOf(two)].sort()).toEqual([0, 1]);
  });

  it("pass on changes, lookups and positions", async () => {
    const screen = await openScreen(() => [two.admin]);
    const team = await formTeam(one.admin);
    await one.admin.patch("/lookups/call-types/nuisance", { labelEn: "Racket" }).expect(200);
    await expect.poll(() => lonOn(screen, team)).toBe(5);
    await move(one.admin, team, 5.0001);
    await expect.poll(() => lonOn(screen, team)).toBe(5.0001);
    await expect.poll(() => screen.changes.map(({ entity }) => entity)).toEqual(["team", "lookup"]);
    expect((await two.admin.read("/lookups/call-types")).items.map(({ labelEn }) => labelEn)).toContain("Racket");
  });

  it("let only one of two desks assign a team or take a call, however close the race", async () => {
    const statusesOf = async (requests) => (await Promise.all(requests.map(statusOf))).sort();
    for (let round = 0; round < 10; round++) {
      const team = await formTeam(one.admin);
      const call = await two.admin.create("/calls", {});
      const desks = await Promise.all(
        [one, two].map(async ({ admin }) => ({ admin, incident: await openIncident(admin) })),
      );
      const assigned = desks.map(({ admin, incident }) =>
        admin.post(`/actions/${incident.actions[0].id}/assignments`, { teamId: team.id }),
      );
      const attached = desks.map(({ admin, incident }) =>
        admin.post(`/calls/${call.id}/attach`, { incidentId: incident.id }),
      );
      expect(await Promise.all([statusesOf(assigned), statusesOf(attached)])).toEqual([
        [201, 409],
        [200, 409],
      ]);
    }
  });

  it("carry out a command once when its retry reaches the other server at the same time", async () => {
    const sent = [one, two, one, two].map(({ admin }) =>
      admin.post("/calls", { description: "Raced" }).set("idempotency-key", "raced"),
    );
    const answers = await Promise.all(sent);
    expect(new Set(answers.map(({ status, body }) => `${status} ${body.id}`))).toEqual(
      new Set([`201 ${answers[0].body.id}`]),
    );
    expect(await postgres.sql("select id from calls where description = 'Raced'", "shared")).toHaveLength(1);
  });

  it("drive on each other's map, and round each other's closures", async () => {
    const road = (...spots) => [{ highway: "primary", name: "Weg" }, ...spots];
    const map = osmXml({ ways: [road([0, 0], [10, 0]), road([0, 0], [0, 5], [10, 5], [10, 0])] });
    const metres = async () => (await two.admin.get(`/route?from=${at(0, 0)}&to=${at(10, 0)}`)).body.metres;
    await one.admin.upload("/imports/map", map).expect(200);
    expect(await metres()).toBeCloseTo(1112, -1);
    await one.admin.create("/drawings", {
      type: "blocked-road",
      geometry: { type: "LineString", coordinates: [at(5, -0.2), at(5, 0.2)] },
    });
    expect(await metres()).toBeCloseTo(2224, -1);
    expect((await two.admin.read("/addresses?q=weg")).items).not.toEqual([]);
  });

  it("import one map at a time between them", async () => {
    const slow = request(`${one.url}/api/imports/map`, { method: "POST", headers: one.admin.headers });
    slow.on("error", () => {}).write("<osm>");
    await expect.poll(() => two.admin.read("/jobs?limit=1")).toMatchObject({ items: [{ state: "receiving" }] });
    expect(await refusalOf(two.admin.upload("/imports/map", "<osm/>"))).toEqual([409, "import-running"]);
    slow.destroy();
    await expect.poll(() => refusalOf(two.admin.upload("/imports/map", "<osm/>"))).toEqual([400, "bad-file"]);
  });

  it("share sessions, sign-outs and failed attempts", async () => {
    const cookie = await signIn(one.url);
    const feed = await two.as(cookie).follow();
    await one.as(cookie).do("/sign-out");
    expect(await feed.closed).toBe(4401);

    const guess = ({ url }) => statusOf(clientFor(url).post("/sign-in", { username: "nobody", password: PASSWORD }));
    for (let count = 0; count < 10; count++) expect(await guess(count % 2 ? one : two)).toBe(401);
    expect([await guess(one), await guess(two)]).toEqual([429, 429]);
  });

  it("carry the clients of one that is killed, with nothing missed", async () => {
    const doomed = await serve(env);
    const clients = [doomed.admin, two.as(doomed.admin.headers.cookie)];
    const screen = await openScreen(() => clients);
    const team = await formTeam(one.admin);
    await expect.poll(() => screen.through).toBe(clients[0]);
    for (let count = 0; count < 30; count++) {
      await (count < 15 ? doomed : one).admin.create("/calls", {});
      if (count !== 14) continue;
      await move(doomed.admin, team, 5.0001);
      doomed.stop("SIGKILL");
    }
    await expect.poll(screen.seqs).toEqual(await seqsAfter(screen));
    await expect.poll(() => lonOn(screen, team)).toBe(5.0001);
    expect([screen.through, screen.resets]).toEqual([clients[1], 0]);
  });

  it("finish the import of one that is killed in the middle of it, once", async () => {
    const alone = await postgres.createDatabase("jobs");
    const doomed = await serve(alone);
    const fleet = Array.from({ length: 2000 }, (_, index) => `V${index},car`);
    doomed.admin.upload("/imports/vehicles", `code,type\n${fleet.join("\n")}`).catch(() => {});
    const jobs = () => postgres.sql("select state, attempts from jobs", "jobs");
    const stagings = () => postgres.sql("select from pg_namespace where nspname like 'gripboard_staging%'", "jobs");
    await expect.poll(stagings).toHaveLength(1);
    await doomed.stop("SIGKILL");
    expect([await jobs(), await postgres.sql("select from vehicles", "jobs")]).toEqual([
      [{ state: "running", attempts: 1 }],
      [],
    ]);

    const heir = await serve(alone);
    await expect.poll(jobs, { timeout: 120_000 }).toEqual([{ state: "done", attempts: 2 }]);
    expect((await heir.admin.read("/jobs/1")).result).toMatchObject({ imported: 2000 });
    expect(await postgres.sql("select from journal where entity = 'vehicle'", "jobs")).toHaveLength(2000);
    await heir.stop();
  });
});

describe("when PostgreSQL", () => {
  it("restarts, the servers answer 503, reconnect and catch up", async () => {
    const screen = await openScreen(() => [two.admin]);
    await one.admin.create("/calls", {});
    await postgres.stop("immediate");
    for (const { admin } of [one, two]) {
      expect(await refusalOf(admin.post("/calls", {}))).toEqual([503, "database-away"]);
      await admin.get("/health").expect(503);
    }
    await expect.poll(() => screen.through).toBeUndefined();

    await postgres.start();
    await expect.poll(() => statusOf(one.admin.post("/calls", {}))).toBe(201);
    await expect.poll(screen.seqs).toEqual(await seqsAfter(screen));
    expect(screen.seqs()).toHaveLength(2);
  });

  it("falls silent, they answer 503 until its standby is promoted, and take back what that never got", async () => {
    await postgres.createDatabase("failing");
    const standby = await postgres.addStandby();
    const line = await lineTo(`http://127.0.0.1:${postgres.port}`);
    const both = { DATABASE_URL: `postgres://postgres@127.0.0.1:${standby.port},${new URL(line.url).host}/failing` };
    const [first, second] = await Promise.all([serve(both), serve(both)]);
    const screen = await openScreen(() => [second.admin]);
    const kept = await first.admin.create("/calls", {});
    await expect.poll(() => standby.sql("select from calls", "failing").catch(() => [])).toHaveLength(1);

    await standby.sql("alter system set primary_conninfo = ''");
    await standby.sql("select pg_reload_conf()");
    await expect.poll(() => standby.sql("select from pg_stat_wal_receiver")).toEqual([]);
    const lost = await first.admin.create("/calls", {});
    await expect.poll(() => screen.changes.at(-1)?.id).toBe(lost.id);

    line.silence();
    expect(await Promise.all([first, second].map(({ admin }) => statusOf(admin.post("/calls", {}))))).toEqual([
      503, 503,
    ]);
    await standby.promote();
    await expect.poll(() => statusOf(first.admin.get("/health"))).toBe(200);
    await expect.poll(() => screen.resets).toBeGreaterThan(0);
    const later = await first.admin.create("/calls", { description: "After" });
    await expect.poll(() => screen.changes.at(-1).data.description).toBe("After");
    expect((await second.admin.read("/picture")).calls.map(({ id }) => id)).toEqual([kept.id, later.id]);
  });
});
