import { expect, it, onTestFinished, vi } from "vitest";
import { dispatchTeam, errorOf, openIncident, point, refusalOf, square } from "../../testing/factories.ts";
import { startReceiver } from "../../testing/receiver.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { coordinator, viewer, clock } = server;

const ALL = ["map", "picture", "counts", "decisions", "tasks"];
const SYMBOL = { type: "command-post", geometry: point(5, 52) };

async function invited(parts, until) {
  const partner = await server.addUser("partner", "Water board");
  const { id } = await openIncident(coordinator, { description: "Private", hazards: "Private", actions: [] });
  const invitation = await coordinator.create(`/incidents/${id}/invitations`, { userId: partner.id, parts, until });
  return { partner, id, invitation };
}

async function fill(id) {
  await coordinator.create("/drawings", { ...SYMBOL, incidentId: id });
  await coordinator.post(`/incidents/${id}/areas`, { kind: "affected", geometry: square(3) });
  await coordinator.post(`/incidents/${id}/counts`, { values: { injured: 4 } });
  await coordinator.create(`/incidents/${id}/briefings`, { part: "incident", text: "A dike leaks" });
  await coordinator.create(`/incidents/${id}/notes`, { kind: "decision", text: "Raise the dike" });
  await coordinator.create(`/incidents/${id}/notes`, { text: "Private" });
  await coordinator.create(`/incidents/${id}/tasks`, { title: "Fetch sand" });
}

const filledIn = (incident) =>
  Object.entries(incident).flatMap(([name, value]) =>
    name !== "location" && value instanceof Object && Object.keys(value).length > 0 ? name : [],
  );

it.each([
  ["map", ["areas", "drawing", "areaHistory"]],
  ["picture", ["briefings"]],
  ["counts", ["counts", "countHistory"]],
  ["decisions", ["notes"]],
  ["tasks", ["tasks"]],
])("shows a partner the part %s and no other", async (part, names) => {
  const { partner, id } = await invited([part]);
  await fill(id);
  const incident = await partner.read(`/incidents/${id}`);
  const { drawings } = await partner.read("/overview");
  expect([...filledIn(incident), ...drawings.map(() => "drawing")].sort()).toEqual(names.sort());
  expect(JSON.stringify(incident)).not.toContain("Private");
  expect(JSON.stringify(incident).includes("Raise the dike")).toBe(part === "decisions");
  expect(JSON.stringify(incident).includes("Fetch sand")).toBe(part === "tasks");
});

it("has no other incident, team or position for them, now, in the past or in the feed", async () => {
  const { partner, id } = await invited(ALL);
  const feed = await partner.follow("?after=0");
  const other = await dispatchTeam(coordinator);
  await coordinator.do(`/incidents/${id}/associations`, { otherId: other.incident.id, associated: true });
  await fill(other.incident.id);
  await fill(id);
  await feed.until(({ entity }) => entity === "task");
  expect(new Set(feed.changes().map(({ incidentId }) => incidentId))).toEqual(new Set([id]));
  expect(feed.messages.flatMap(({ items = [] }) => items)).toEqual([]);
  feed.close();

  for (const query of ["", `?at=${clock.at()}`]) {
    expect((await partner.read(`/incidents${query}`)).items).toMatchObject([{ id, associatedIds: [] }]);
    expect(await partner.read(`/picture${query}`)).toMatchObject({
      incidents: [{ id }],
      teams: [],
      drawings: [{ incidentId: id }],
    });
  }
  const missing = (await partner.get("/incidents/99999")).body;
  for (const path of ["", "/tasks", "/drawings", `?at=${clock.at()}`])
    expect((await partner.get(`/incidents/${other.incident.id}${path}`)).body).toEqual(missing);
});

it("lets them write their own part of the picture and no other", async () => {
  const { partner, id } = await invited(["picture"]);
  const path = `/incidents/${id}/briefings`;
  const second = await server.addUser("partner", "Grid operator");
  await coordinator.create(path, { part: "partner", partnerId: second.id, text: "Power is off" });
  const own = await partner.create(path, { part: "partner", text: "Pumps are running", basedOnId: null });
  expect(own).toMatchObject({ partnerId: partner.id, partner: "Water board" });
  for (const body of [{ part: "incident" }, { part: "partner", partnerId: second.id }])
    expect(await refusalOf(partner.post(path, { ...body, text: "Mine" }))).toEqual([403, "not-invited"]);
  expect(await refusalOf(partner.post(path, { part: "partner", text: "Stale", basedOnId: null }))).toEqual([
    409,
    "briefing-changed",
  ]);
  await partner.post("/drawings", { ...SYMBOL, incidentId: id }).expect(403);
});

it("lets them draw and finish their own tasks, and touch nobody else's", async () => {
  const { partner, id } = await invited(["map", "tasks"]);
  const theirs = await coordinator.create("/drawings", { ...SYMBOL, incidentId: id });
  const own = await partner.create("/drawings", { ...SYMBOL, incidentId: id });
  await partner.patch(`/drawings/${own.id}`, { label: "Pump" }).expect(200);
  await partner.delete(`/drawings/${theirs.id}`).expect(403);
  await partner.post("/drawings", SYMBOL).expect(404);
  const far = { type: "blocked-road", geometry: point(6, 52), incidentId: id };
  expect(await refusalOf(partner.post("/drawings", far))).toEqual([403, "closure-too-far"]);

  const task = (incidentId, ownerId) =>
    coordinator.create(`/incidents/${incidentId}/tasks`, { title: "Sample", ownerId });
  const [mine, others, elsewhere] = [
    await task(id, partner.id),
    await task(id),
    await task((await openIncident(coordinator)).id, partner.id),
  ];
  expect((await partner.read("/tasks")).items).toMatchObject([{ id: mine.id, title: "Sample" }]);
  await partner.post(`/tasks/${others.id}/finish`, {}).expect(403);
  await partner.post(`/tasks/${elsewhere.id}/finish`, {}).expect(404);
  expect((await partner.do(`/tasks/${mine.id}/finish`, {})).state).toBe("done");
});

it.each([
  ["its time has passed", () => clock.advance(601)],
  ["a coordinator ends it", ({ invitation }) => coordinator.do(`/invitations/${invitation.id}/end`)],
  ["the incident closes", ({ id }) => coordinator.do(`/incidents/${id}/close`)],
])("closes the screen when %s", async (_, end) => {
  const setting = await invited(ALL, clock.at(600));
  const { partner, id } = setting;
  const drawing = await partner.create("/drawings", { ...SYMBOL, incidentId: id });
  const feed = await partner.follow();
  expect((await partner.read("/session")).invitations).toEqual([{ incidentId: id, parts: ALL, until: clock.at(600) }]);
  await end(setting);
  await feed.until(({ type }) => type === "reset");
  feed.close();
  await partner.get(`/incidents/${id}`).expect(404);
  await partner.patch(`/drawings/${drawing.id}`, { label: "Late", observedAt: clock.at() }).expect(404);
  expect([(await partner.read("/overview")).incidents, (await partner.read("/session")).invitations]).toEqual([[], []]);
});

it("replaces an invitation that is given again, and ends it when its incident is merged into another", async () => {
  const { partner, id, invitation } = await invited(ALL);
  const again = await coordinator.create(`/incidents/${id}/invitations`, { userId: partner.id, parts: ["map", "map"] });
  expect(again).toMatchObject({ id: invitation.id, parts: ["map"] });

  const survivor = await openIncident(coordinator);
  await coordinator.do(`/incidents/${id}/merge`, { intoId: survivor.id });
  for (const each of [id, survivor.id]) await partner.get(`/incidents/${each}`).expect(404);
  expect((await partner.read("/session")).invitations).toEqual([]);

  await coordinator.create(`/incidents/${survivor.id}/invitations`, { userId: partner.id, parts: ["map"] });
  await coordinator.do(`/incidents/${(await openIncident(coordinator)).id}/merge`, { intoId: survivor.id });
  await partner.create("/drawings", { ...SYMBOL, incidentId: survivor.id });
});

it("invites only a partner, and only until a time to come", async () => {
  const { partner, id } = await invited(ALL);
  const invite = (fields) =>
    errorOf(coordinator.post(`/incidents/${id}/invitations`, { userId: partner.id, parts: ALL, ...fields }));
  expect((await invite({ userId: viewer.id }))[1]).toBe("userId");
  expect((await invite({ until: clock.at() }))[1]).toBe("until");
  expect((await invite({ parts: [] }))[1]).toBe("parts");
});

it("pages a partner about an overdue task only if they are invited to the tasks", async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const gateway = { format: "form", template: "{{to}}{{text}}", headerName: "a" };
  await server.admin.patch("/paging", { gateway: { ...gateway, url: receiver.url } }).expect(200);
  const partners = [await invited(["tasks"]), await invited(["map"])];
  for (const { partner, id } of partners) {
    await server.db("channels").insert({ userId: partner.id, kind: "gateway", address: "+3100", language: "en" });
    await server
      .db("tasks")
      .where({ id: (await coordinator.create(`/incidents/${id}/tasks`, { title: "Sand" })).id })
      .update({ ownerId: partner.id, dueAt: clock.at() });
  }
  await vi.waitFor(async () => expect(await server.db("tasks").whereNotNull("remindedAt")).toHaveLength(2), 10_000);
  expect(await server.db("pages").pluck("user_id")).toEqual([partners[0].partner.id]);
});
