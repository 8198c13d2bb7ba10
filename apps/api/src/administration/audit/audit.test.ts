import { expect, it } from "vitest";
import { dispatchTeam, openIncident, point } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, dispatcher, coordinator, clock, db } = server;

const DAY = 86_400;

it("finds entries by user, thing, time and text, the newest first", async () => {
  const events = async (query) => (await admin.read(`/audit?${query}`)).items.map(({ event }) => event);
  const { id } = await openIncident(dispatcher, { title: "Windmill" });
  const from = clock.advance(60);
  await coordinator.patch(`/incidents/${id}`, { address: "Dike 1" }).expect(200);
  const to = clock.advance(60);
  clock.advance(1);
  await admin.create("/vehicles", { code: "V-100%", type: "fire-engine" });

  expect(await events(`userId=${coordinator.id}`)).toEqual(["incident.edited"]);
  expect(await events(`entity=incident&id=${id}`)).toEqual(["incident.edited", "action.raised", "incident.opened"]);
  expect(await events(`from=${from}&to=${to}`)).toEqual(["incident.edited"]);
  expect(await events("q=windmill")).toEqual(["incident.edited", "incident.opened"]);
  const { items, next } = await admin.read("/audit?limit=1");
  expect(items).toMatchObject([{ subject: "V-100%", actor: "Administrator" }]);
  expect(await events(`limit=1&after=${next}`)).toEqual(["incident.edited"]);
});

it("erases callers' and patients' details after the period, everywhere, and keeps the statistics", async () => {
  const details = (word) => ({
    description: `${word} fell`,
    people: [{ health: "unwell", note: word }],
    peopleCount: 1,
  });
  const call = (word) =>
    dispatcher.create("/calls", {
      location: point(5, 52),
      caller: { name: word, phone: "0600000000" },
      ...details(word),
    });
  async function job(word) {
    const actions = [{ kind: "medical-home", diagnosis: word }];
    const { incident, action, team } = await dispatchTeam(dispatcher, {
      callIds: [(await call(word)).id],
      actions,
      team: { type: "ambulance" },
    });
    await dispatcher.do(`/teams/${team.id}/status`, { status: "on-scene", observedAt: clock.advance(300) });
    await dispatcher.create(`/actions/${action.id}/reports`, { text: word });
    await dispatcher.do(`/actions/${action.id}/cancel`, {});
    return incident;
  }
  const old = await job("Erasme");
  const open = await job("Stillopen");
  const merged = await openIncident(dispatcher, { ...details("Erasme"), actions: [] });
  await dispatcher.do(`/incidents/${merged.id}/merge`, { intoId: old.id });
  await dispatcher.do(`/calls/${(await call("Erasme")).id}/dismiss`, {
    reason: (await admin.read("/lookups/dismiss-reasons")).items[0].code,
  });
  const during = clock.advance(1);
  clock.advance(1);
  await dispatcher.do(`/incidents/${old.id}/close`);
  await admin.patch("/settings", { personalDays: 30 }).expect(200);
  const figures = await admin.read("/response-times");
  const stored = async () => {
    const tables = await db("pg_tables")
      .where({ schemaname: "public" })
      .whereNot("tablename", "spatial_ref_sys")
      .pluck("tablename");
    return JSON.stringify(await Promise.all(tables.map((table) => db(table))));
  };

  clock.advance(29 * DAY);
  await server.runHousekeeping();
  expect((await admin.read(`/incidents/${old.id}`)).calls[0].caller.name).toBe("Erasme");
  clock.advance(2 * DAY);
  await server.runHousekeeping();
  expect(await stored()).not.toContain("Erasme");
  expect((await admin.read(`/incidents/${open.id}`)).calls[0].caller.name).toBe("Stillopen");
  expect(await admin.read(`/incidents/${old.id}`)).toMatchObject({
    description: null,
    calls: [{ caller: null, peopleCount: 1 }],
  });
  expect((await admin.read(`/incidents/${old.id}?at=${during}`)).actions).toHaveLength(1);
  expect(await admin.read("/response-times")).toEqual(figures);
  expect(figures.overall.total.medianSeconds).toBe(300);
});
