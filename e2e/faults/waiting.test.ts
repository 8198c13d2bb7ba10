import { request } from "node:http";
import pg from "pg";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { createDatabase, isEmbedded } from "../../apps/api/src/testing/database.ts";
import { dispatchTeam, openIncident, point, refusalOf } from "../../apps/api/src/testing/factories.ts";
import { useProcesses } from "../processes.ts";

const JOURNAL_LOCK = 4112;

/* The embedded database has one connection and one server, so none of this can happen to it. */
describe.skipIf(isEmbedded())("what holds up a command", async () => {
  if (isEmbedded()) return;
  const database = await createDatabase();
  afterAll(database.remove);
  const { serve } = useProcesses();
  const [one, two] = await Promise.all([serve(database.env), serve(database.env)]);

  /** A session such as `psql` opens, with a transaction that stays open until it is ended. */
  async function openSession(...statements) {
    const session = new pg.Client(database.location.url);
    await session.connect();
    onTestFinished(() => session.end());
    for (const statement of statements) await session.query(statement);
    return session;
  }

  const waitersFor = async (session) =>
    (
      await session.query(
        "select from pg_locks join pg_database on oid = database where datname = current_database() and objid = $1 and not granted",
        [JOURNAL_LOCK],
      )
    ).rowCount;
  const holdJournalLock = () => openSession("begin", `select pg_advisory_xact_lock(${JOURNAL_LOCK})`);

  it("takes the lock from a server that freezes in mid-command, which carries its command out once when it wakes", async () => {
    const blocker = await holdJournalLock();
    const frozen = openIncident(one.admin, { title: "Frozen" });
    await expect.poll(() => waitersFor(blocker)).toBe(1);
    one.child.kill("SIGSTOP");
    onTestFinished(() => one.child.kill("SIGCONT"));
    await blocker.query("rollback");

    await two.admin.create("/calls", {});
    one.child.kill("SIGCONT");
    const { id } = await frozen;
    expect((await one.admin.read("/incidents")).items.filter(({ title }) => title === "Frozen")).toMatchObject([
      { id },
    ]);
  });

  it("puts a call first with the time of its arrival, and drops only the other commands of senders who left", async () => {
    const blocker = await holdJournalLock();
    const first = openIncident(one.admin, { title: "First" });
    await expect.poll(() => waitersFor(blocker)).toBe(1);
    const waiting = async () =>
      Number(/^gripboard_commands_waiting (\d+)/m.exec((await one.admin.get("/metrics")).text)[1]);

    async function sendAndLeave(path, body) {
      const before = await waiting();
      const sent = request(`${one.url}/api${path}`, { method: "POST", headers: one.admin.headers });
      sent.on("error", () => {}).end(JSON.stringify(body));
      await expect.poll(waiting).toBe(before + 1);
      sent.destroy();
    }
    const second = openIncident(one.admin, { title: "Second" });
    await expect.poll(waiting).toBe(2);
    await sendAndLeave("/incidents", { title: "Abandoned", location: point(5, 52) });
    await sendAndLeave("/calls", { description: "Help" });
    expect(await refusalOf(one.admin.get("/ready"))).toEqual([503, "database-slow"]);
    const releasedAt = new Date().toISOString();
    await blocker.query("rollback");

    await Promise.all([first, second]);
    await expect.poll(waiting).toBe(0);
    const { rows } = await blocker.query(
      `select coalesce(data ->> 'title', private_data ->> 'description') as what from journal
       where event in ('incident.opened', 'call.received') and recorded_at >= $1 order by seq`,
      [releasedAt],
    );
    expect(rows.map(({ what }) => what)).toEqual(["First", "Help", "Second"]);
    expect((await one.admin.read("/picture")).calls.at(-1).receivedAt < releasedAt).toBe(true);
  });

  it("says that the disk is full, is not ready meanwhile, and recovers by itself", async () => {
    // A test can't fill a real disk, so the journal raises the error that PostgreSQL then gives.
    const psql = await openSession(
      "create function no_space() returns trigger language plpgsql as $$ begin raise disk_full; end $$",
      "create trigger no_space before insert on journal execute function no_space()",
    );
    expect(await refusalOf(two.admin.post("/calls", {}))).toEqual([503, "disk-full"]);
    expect(await refusalOf(two.admin.get("/ready"))).toEqual([503, "disk-full"]);
    await two.admin.get("/health").expect(200);

    await psql.query("drop trigger no_space on journal");
    await expect.poll(async () => (await two.admin.get("/ready")).status).toBe(200);
    await two.admin.create("/calls", {});
  });

  // This comes last, because both servers may still be waiting to add its repeat when it has ended.
  it("fails only the edit of a locked row, stores calls and signals at once, and adds a repeat afterwards", async () => {
    const alarm = { sourceSystem: "Alarm centre", sourceId: "1", location: point(5, 52), description: "Smoke" };
    const call = await one.admin.create("/calls", alarm);
    const { incident, team } = await dispatchTeam(one.admin, { callIds: [call.id] });
    const psql = await openSession("begin", "select from incidents for update", "select from teams for update");

    const edit = () => one.admin.patch(`/incidents/${incident.id}`, { title: "Edited" });
    const refused = edit().then((answer) => answer);
    for (const { admin } of [one, two]) {
      await admin.create("/calls", {});
      expect(await admin.create(`/teams/${team.id}/signals`)).toMatchObject({
        teamId: team.id,
        incidentId: incident.id,
      });
    }
    expect((await two.admin.create("/calls", { ...alarm, description: "Flames" })).id).toBe(call.id);
    expect(await refused).toMatchObject({
      status: 503,
      body: { code: "record-locked" },
      headers: { "retry-after": "2" },
    });
    expect((await two.admin.read(`/incidents/${incident.id}`)).statements).toMatchObject([{ description: "Flames" }]);
    await openIncident(one.admin);

    await psql.query("rollback");
    await expect
      .poll(async () => (await one.admin.read(`/incidents/${incident.id}`)).description)
      .toBe("Smoke\nFlames");
    await edit().expect(200);
  });
});
