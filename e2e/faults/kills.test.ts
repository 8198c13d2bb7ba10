import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fold, worldOf } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { afterAll, expect, it, vi } from "vitest";
import { createDatabase } from "../../apps/api/src/testing/database.ts";
import { formTeam, point } from "../../apps/api/src/testing/factories.ts";
import { addressOf, freePort, useProcesses } from "../processes.ts";
import { openScreen } from "../screen.ts";

const KILLS = 20;

const database = await createDatabase();
afterAll(database.remove);
const { serve, start } = useProcesses();

it(`loses nothing and does nothing by halves when it is killed ${KILLS} times`, { timeout: 1_200_000 }, async () => {
  const env = { ...database.env, PORT: String(await freePort()), GRIPBOARD_LOG_LEVEL: "error" };
  let server = await serve(env, { detached: true });
  const { admin } = server;
  const teams = [await formTeam(admin), await formTeam(admin), await formTeam(admin)];
  const screens = [await openScreen(() => [admin]), await openScreen(() => [admin])];
  const acknowledged = { incidents: [], calls: [], fixes: [], assignments: [] };
  let isLoading = true;
  let keys = 0;

  /** Gives nothing when the server died before it answered. */
  async function once(path, body, key = `key-${++keys}`) {
    const answer = await admin
      .post(path, body)
      .set("idempotency-key", key)
      .catch((error) => {
        if (!/E(CONN|PIPE)/.test(`${error.code} ${error.message}`)) throw error;
      });
    if (!answer) return setTimeout(50);
    expect(answer.status, answer.text).toBeLessThan(300);
    return answer.body;
  }
  async function untilAnswered(path, body, key = `key-${++keys}`) {
    for (;;) {
      const answer = await once(path, body, key);
      if (answer) return answer;
    }
  }

  const opening = { location: point(5, 52), actions: [{ kind: "fire" }, { kind: "police" }] };
  const loads = [
    async () => acknowledged.incidents.push(await once("/incidents", opening)),
    async () => acknowledged.calls.push(await untilAnswered("/calls", {})),
    async () => {
      const { actions } = await untilAnswered("/incidents", opening);
      acknowledged.assignments.push(
        await untilAnswered(`/actions/${actions[0].id}/assignments`, { teamId: teams[0].id }),
      );
      for (const status of ["en-route", "on-scene", "available"])
        await untilAnswered(`/teams/${teams[0].id}/status`, { status });
    },
    ...teams.slice(1).map(({ id }) => async () => {
      const fix = { location: point(5 + (keys % 100) / 1e6, 52), observedAt: new Date().toISOString() };
      if (await once(`/teams/${id}/positions`, [fix])) acknowledged.fixes.push(`${id} ${fix.observedAt}`);
    }),
  ].map(async (step) => {
    while (isLoading) await step();
  });

  const random = seededRandom(112);
  for (let kill = 1; kill <= KILLS; kill++) {
    // However busy the machine is, each server gets some work done before it dies.
    const before = acknowledged.assignments.length;
    await Promise.race([vi.waitUntil(() => acknowledged.assignments.length > before, { timeout: 60_000 }), ...loads]);
    await Promise.race([setTimeout(random.between(0, 400)), ...loads]);
    // The embedded engine dies with it, except the first time. Only then is its lock left to lapse, which takes long.
    process.kill(kill === 1 ? server.child.pid : -server.child.pid, "SIGKILL");
    await server.ended;
    if (kill > 1 && database.location.folder) rmSync(join(database.location.folder, "lock"), { recursive: true });
    server = start(process.execPath, ["dist/gripboard.js", "serve"], { env, detached: true });
    await addressOf(server);
  }
  isLoading = false;
  await Promise.all(loads);

  const picture = await admin.read("/picture");
  const world = worldOf(picture);
  const idsOf = (things) => things.flatMap((thing) => thing?.id ?? []);
  for (const [kind, things] of Object.entries(acknowledged))
    expect(things.filter(Boolean).length, kind).toBeGreaterThan(KILLS / 2);
  expect(idsOf(acknowledged.incidents).filter((id) => !world.incident.has(id))).toEqual([]);
  // What was sent again until it was answered has happened just once.
  expect(idsOf(picture.calls)).toEqual(idsOf(acknowledged.calls));
  expect(idsOf(picture.assignments)).toEqual(idsOf(acknowledged.assignments));
  expect(picture.assignments.filter((each) => !(each.enRouteAt && each.onSceneAt && each.endedAt))).toEqual([]);
  expect(picture.actions.map(({ incidentId }) => incidentId)).toEqual(picture.incidents.flatMap(({ id }) => [id, id]));
  const stored = new Set();
  for (const { id } of teams)
    for (const at of (await admin.read(`/teams/${id}/track`)).properties.datetimes) stored.add(`${id} ${at}`);
  expect(acknowledged.fixes.filter((fix) => !stored.has(fix))).toEqual([]);

  for (const screen of screens) {
    await expect.poll(() => screen.seqs().at(-1)).toBe(picture.seq);
    expect([screen.resets, new Set(screen.seqs()).size]).toEqual([0, screen.changes.length]);
    const seen = fold(worldOf(screen.picture), screen.changes);
    for (const [name, fields] of Object.entries({
      incident: ["counts", "areas"],
      team: ["position"],
      call: [],
      action: [],
      assignment: [],
    })) {
      const plain = (of) =>
        JSON.parse(JSON.stringify([...of[name].values()], (key, value) => (fields.includes(key) ? undefined : value)));
      expect(plain(seen)).toEqual(plain(world));
    }
    await expect
      .poll(() => picture.teams.map(({ id }) => screen.positions.get(id)?.observedAt))
      .toEqual(picture.teams.map(({ position }) => position.observedAt));
  }
});
