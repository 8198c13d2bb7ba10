import { expect, it } from "vitest";
import { everythingIn } from "../../testing/database.ts";
import { dispatchTeam, formTeam, openIncident, point } from "../../testing/factories.ts";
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
  expect(await events("q=windmill")).toEqual(["incident.edited", "action.raised", "incident.opened"]);
  const { items, next } = await admin.read("/audit?limit=1");
  expect(items).toMatchObject([{ subject: "V-100%", actor: "Administrator" }]);
  expect(await events(`limit=1&after=${next}`)).toEqual(["incident.edited"]);
});

it("finds the words that it shows, takes whole days, and names what ids stand for", async () => {
  const found = async (query) =>
    (await admin.read(`/audit?${query}`)).items.map(({ event, subject }) => `${event} ${subject}`);
  clock.advance(DAY);
  const grace = await admin.create("/users", { username: "grace", name: "Grace", role: "field", disabled: false });
  const team = await formTeam(dispatcher, { callSign: "Ladder 1", memberIds: [grace.id] });
  await admin.patch(`/users/${grace.id}`, { disabled: true }).expect(200);

  expect(await found("q=disabled")).toEqual(["user.edited Grace"]);
  expect(await found("q=uitgeschakeld&means=disabled")).toEqual(["user.edited Grace"]);
  expect(await found("q=grace+formed")).toEqual(["team.formed Ladder 1"]);
  expect(await found("q=tankautospuit+ladder&means=pump;")).toEqual(["team.formed Ladder 1"]);
  const [formed] = (await admin.read(`/audit?entity=team&id=${team.id}&q=formed`)).items;
  expect(formed.references).toEqual({ [`memberId ${grace.id}`]: { name: "Grace", list: null } });

  // Half past eleven in UTC is the next day in Amsterdam.
  clock.advance(11.5 * 3600);
  await admin.patch(`/users/${grace.id}`, { name: "Gracia" }).expect(200);
  expect(await found("from=2026-03-03")).toEqual(["user.edited Gracia"]);
  expect(await found("entity=user&from=2026-03-02&to=2026-03-02")).toEqual(["user.edited Gracia", "user.added Gracia"]);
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

  clock.advance(29 * DAY);
  await server.runHousekeeping();
  expect((await admin.read(`/incidents/${old.id}`)).calls[0].caller.name).toBe("Erasme");
  clock.advance(2 * DAY);
  await server.runHousekeeping();
  expect(await everythingIn(db)).not.toContain("Erasme");
  expect((await admin.read(`/incidents/${open.id}`)).calls[0].caller.name).toBe("Stillopen");
  expect(await admin.read(`/incidents/${old.id}`)).toMatchObject({
    description: null,
    calls: [{ caller: null, peopleCount: 1 }],
  });
  expect((await admin.read(`/incidents/${old.id}?at=${during}`)).actions).toHaveLength(1);
  expect(await admin.read("/response-times")).toEqual(figures);
  expect(figures.overall.total.medianSeconds).toBe(300);
  expect((await admin.read("/journal/check")).fault).toBeNull();
});

it("keeps each audience for its own time, and an incident under inquiry for as long as that lasts", async () => {
  async function closed() {
    const actions = [{ kind: "medical-home", diagnosis: "Stroke" }];
    const {
      id,
      actions: [action],
    } = await openIncident(dispatcher, { description: "Fell", hazards: "Dog", actions });
    await dispatcher.do(`/actions/${action.id}/cancel`, {});
    await dispatcher.do(`/incidents/${id}/close`);
    return id;
  }
  const [plain, kept, survivor] = [await closed(), await closed(), await closed()];
  await admin.do(`/incidents/${kept}/inquiry`, { underInquiry: true });
  await dispatcher.do(`/incidents/${kept}/merge`, { intoId: survivor });
  await admin.patch("/settings", { personalDays: 30, audienceDays: { caller: 7, medical: 365 } }).expect(200);
  async function after(days, id) {
    clock.advance(days * DAY);
    await server.runHousekeeping();
    const { description, hazards, actions } = await admin.read(`/incidents/${id}`);
    return [description, hazards, actions[0].diagnosis];
  }
  expect(await after(8, plain)).toEqual([null, "Dog", "Stroke"]);
  expect(await after(30, plain)).toEqual([null, null, "Stroke"]);
  expect(await after(365, plain)).toEqual([null, null, null]);
  expect(await after(0, kept)).toEqual([expect.stringContaining("Fell"), expect.stringContaining("Dog"), "Stroke"]);
  expect((await admin.read("/incidents?underInquiry=true")).items).toMatchObject([{ id: survivor }]);
  await admin.do(`/incidents/${survivor}/inquiry`, { underInquiry: false });
  expect(await after(0, kept)).toEqual([null, null, null]);
  expect((await admin.read("/journal/check")).fault).toBeNull();
});
