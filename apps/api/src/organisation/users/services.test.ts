import { describe, expect, it } from "vitest";
import { dispatchTeam, errorOf, formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, dispatcher, viewer, clock } = server;

async function limited(services, role = "dispatcher") {
  const user = await server.addUser(role);
  await admin.patch(`/users/${user.id}`, { services }).expect(200);
  return user;
}

const police = await limited(["police"]);
const medical = await limited(["medical"]);

const TOLD = {
  location: point(5, 52),
  caller: { name: "Mrs Quill", phone: "0612345678" },
  description: "Fell down the stairs",
  hazards: "Dog",
  people: [{ health: "unwell", note: "Diabetic" }],
};

async function homeVisit(actions = []) {
  const call = await dispatcher.create("/calls", TOLD);
  const all = [{ kind: "medical-home", diagnosis: "Stroke" }, ...actions];
  return { call, ...(await openIncident(dispatcher, { callIds: [call.id], actions: all })) };
}

const read = (client, { id }) => client.read(`/incidents/${id}`);

describe("a user who is limited to services", () => {
  it("gets only the hazards of another service's incident", async () => {
    const incident = await homeVisit();
    const seen = await read(police, incident);
    expect(seen).toMatchObject({ hazards: "Dog", calls: [{ hazards: "Dog" }] });
    expect(JSON.stringify(seen)).not.toMatch(/Quill|stairs|Diabetic|Stroke/);
    expect(await read(medical, incident)).toEqual(await read(dispatcher, incident));
  });

  it("gets the caller once their service joins, in the past too, and never the medical details", async () => {
    const incident = await homeVisit();
    const before = clock.at();
    clock.advance(60);
    await dispatcher.create(`/incidents/${incident.id}/actions`, { kind: "police" });
    for (const path of ["", `?at=${before}`, "/log"]) {
      const seen = JSON.stringify(await police.read(`/incidents/${incident.id}${path}`));
      expect(seen).toMatch(/Quill/);
      expect(seen).not.toMatch(/Diabetic|Stroke/);
    }
  });

  it("reads the progress reports of their own service, and those that they wrote", async () => {
    const incident = await homeVisit([{ kind: "police" }]);
    const [care, order] = incident.actions;
    await dispatcher.create(`/actions/${care.id}/reports`, { text: "Pulse 40" });
    await dispatcher.create(`/actions/${order.id}/reports`, { text: "Suspect known" });
    await police.create(`/actions/${care.id}/reports`, { text: "Door is open" });
    const textsFor = async (client) => (await read(client, incident)).reports.map(({ text }) => text);
    expect(await textsFor(police)).toEqual([undefined, "Suspect known", "Door is open"]);
    expect(await textsFor(medical)).toEqual(["Pulse 40", undefined, "Door is open"]);
  });

  it("reads a waiting call that has no type, that is for their service, or that they took", async () => {
    const types = (await admin.read("/lookups/call-types")).items.filter(({ active }) => active);
    const calls = [];
    for (const { code } of types) calls.push(await dispatcher.create("/calls", { ...TOLD, type: code }));
    for (const { id, services, type } of calls) {
      const isOpen = services.length === 0 || services.includes("police");
      expect("caller" in (await police.read(`/calls/${id}`)), type).toBe(isOpen);
    }
    const untyped = await dispatcher.create("/calls", TOLD);
    expect((await police.read(`/calls/${untyped.id}`)).caller).toEqual(TOLD.caller);

    const { id, type } = calls.find(({ services }) => String(services) === "medical");
    expect((await police.create("/calls", { ...TOLD, type })).caller).toEqual(TOLD.caller);
    await dispatcher.do(`/calls/${id}/park`, { actions: [{ kind: "medical-home", diagnosis: "Stroke" }] });
    const taken = await police.do(`/calls/${id}/take`, {});
    expect([taken.caller, taken.people, taken.prepared.actions]).toEqual([
      TOLD.caller,
      undefined,
      [{ kind: "medical-home" }],
    ]);
    await police.delete(`/calls/${id}/take`).expect(200);
    expect(await police.read(`/calls/${id}`)).not.toHaveProperty("caller");
  });

  it("finds nothing by details that are closed to them", async () => {
    const call = await dispatcher.create("/calls", { caller: { name: "Zebedee", phone: "0699887766" } });
    const { id } = await openIncident(dispatcher, {
      callIds: [call.id],
      title: "Unwell",
      actions: [{ kind: "medical-home" }],
    });
    for (const q of ["zebedee", "0699887766"]) {
      for (const path of ["/search", "/incidents"]) {
        expect((await medical.read(`${path}?q=${q}`)).items).toHaveLength(1);
        expect((await police.read(`${path}?q=${q}`)).items).toEqual([]);
      }
    }
    expect((await police.read("/search?q=unwell")).items[0]).toMatchObject({ incidentId: id, callerName: null });
  });

  it("can't overwrite what they can't read", async () => {
    const incident = await homeVisit();
    for (const edit of [{ description: "Nothing" }, { people: [] }])
      expect(await refusalOf(police.patch(`/incidents/${incident.id}`, edit))).toEqual([403, "closed-to-you"]);
    await police.patch(`/actions/${incident.actions[0].id}`, { diagnosis: null }).expect(403);
    await police.patch(`/incidents/${incident.id}`, { hazards: "Two dogs" }).expect(200);
    await police.do(`/incidents/${incident.id}/facts`, { description: "Door forced" });
    expect((await read(medical, incident)).description).toBe("Fell down the stairs\nDoor forced");
  });

  it("sends only their own teams, by any way, and is proposed no others", async () => {
    const ambulance = await formTeam(dispatcher, { type: "ambulance" });
    const car = await formTeam(dispatcher, { type: "police-car" });
    const { id, actions } = await homeVisit([{ kind: "police" }]);
    const [care, order] = actions;
    const { items, unfilled } = await police.read(`/incidents/${id}/proposal`);
    expect([...items, ...unfilled].map(({ actionId }) => actionId)).toEqual([order.id]);
    const both = [
      { actionId: order.id, teamId: car.id },
      { actionId: care.id, teamId: ambulance.id },
    ];
    for (const request of [
      police.post(`/actions/${care.id}/assignments`, { teamId: ambulance.id }),
      police.post("/assignments", { items: both }),
      police.post(`/teams/${ambulance.id}/round`, { actionIds: [care.id] }),
      police.patch(`/teams/${ambulance.id}`, { standbyStationId: null }),
    ])
      expect(await refusalOf(request)).toEqual([403, "not-your-service"]);
    await police.create(`/actions/${order.id}/assignments`, { teamId: car.id });
  });

  it("reads names in the register if they care for people, and otherwise those that they entered", async () => {
    const { id } = await openIncident(dispatcher);
    await dispatcher.create(`/incidents/${id}/persons`, { name: "Ann", tag: "1" });
    const own = await police.create(`/incidents/${id}/persons`, { name: "Bob" });
    await dispatcher.patch(`/persons/${own.id}`, { name: "Robert" }).expect(200);
    const names = async (client) => (await client.read(`/incidents/${id}/persons`)).items.map(({ name }) => name);
    expect(await names(police)).toEqual([undefined, "Robert"]);
    expect(await names(await limited(["civil-defence"]))).toEqual(["Ann", "Robert"]);
    expect(JSON.stringify(await police.read(`/incidents/${id}/log`))).toMatch(/^(?!.*Ann).*Robert/);
  });

  it("can't end or change another service's action, or withdraw its team", async () => {
    const { incident, team } = await dispatchTeam(dispatcher);
    const path = `/actions/${incident.actions[0].id}`;
    for (const request of [
      police.post(`${path}/finish`, { result: "resolved" }),
      police.post(`${path}/cancel`, {}),
      police.patch(path, { priority: "P3" }),
    ])
      expect(await refusalOf(request)).toEqual([403, "not-your-action"]);
    expect(await refusalOf(police.post(`/teams/${team.id}/status`, { status: "available" }))).toEqual([
      403,
      "not-your-service",
    ]);
    await (await limited(["fire"])).do(`${path}/cancel`, {});
  });

  it("can't get a closed name by joining it to a person of their own", async () => {
    const { id } = await openIncident(dispatcher);
    const closed = await dispatcher.create(`/incidents/${id}/persons`, { name: "Ann" });
    const own = await police.create(`/incidents/${id}/persons`, { tag: "7" });
    expect(await refusalOf(police.post(`/persons/${closed.id}/join`, { intoId: own.id }))).toEqual([
      403,
      "closed-to-you",
    ]);
  });

  it("isn't told that a number has called about another service's incident", async () => {
    const { id } = await homeVisit();
    const clues = { location: null, type: null, receivedAt: clock.at(), phone: TOLD.caller.phone };
    const found = async (client) => (await client.do("/matches", clues)).items.map(({ incidentId }) => incidentId);
    expect(await found(medical)).toContain(id);
    expect(await found(police)).not.toContain(id);
  });

  it("on a crew gets the hazards and the caller of their job, without the diagnosis", async () => {
    const officer = await limited(["police"], "field");
    const { id, actions } = await homeVisit([{ kind: "police" }]);
    const team = await formTeam(dispatcher, { type: "police-car", memberIds: [officer.id] });
    await dispatcher.create(`/actions/${actions[1].id}/assignments`, { teamId: team.id });
    const job = async () => JSON.stringify((await officer.read("/field")).job);
    expect(await job()).toMatch(/^(?!.*Stroke)(?=.*Dog)(?=.*Quill)/);

    await officer.create("/emergency-access", { incidentId: id, reason: "First on the scene" });
    expect(await job()).toContain("Stroke");
    await officer.post("/emergency-access", { incidentId: (await homeVisit()).id, reason: "Curious" }).expect(403);
  });

  it("has a token that is narrowed with them, and a feed that starts anew", async () => {
    const user = await server.addUser("dispatcher");
    const feed = await user.follow();
    await admin.patch(`/users/${user.id}`, { services: ["fire"] }).expect(200);
    await feed.until(({ type }) => type === "reset");
    const { incident } = await dispatchTeam(dispatcher, { description: "Own" });
    await homeVisit();
    await feed.until(({ event, data }) => event === "action.raised" && data.kind === "medical-home");
    const opened = feed.changes().filter(({ event }) => event === "incident.opened");
    expect(opened.map(({ id, data }) => [id === incident.id, data.description])).toEqual([
      [true, "Own"],
      [false, undefined],
    ]);
    feed.close();
  });
});

describe("access in an emergency", () => {
  it("opens one incident for an hour, and administrators see the reason", async () => {
    const [incident, other] = [await homeVisit(), await homeVisit()];
    const feed = await police.follow();
    expect(await errorOf(police.post("/emergency-access", { incidentId: incident.id, reason: " " }))).toEqual([
      400,
      "reason",
      expect.any(String),
    ]);
    await police.create("/emergency-access", { incidentId: incident.id, reason: "Officer gives first aid" });
    await feed.until(({ type }) => type === "reset");
    expect(await read(police, incident)).toEqual(await read(dispatcher, incident));
    expect((await read(police, other)).actions[0]).not.toHaveProperty("diagnosis");
    expect((await admin.read(`/access-records?kind=emergency&incidentId=${incident.id}`)).items).toMatchObject([
      { userId: police.id, reason: "Officer gives first aid" },
    ]);

    feed.messages.length = 0;
    clock.advance(3600);
    await feed.until(({ type }) => type === "reset");
    expect((await read(police, incident)).actions[0]).not.toHaveProperty("diagnosis");
    feed.close();
    await viewer.post("/emergency-access", { incidentId: incident.id, reason: "Why not" }).expect(403);
  });
});

it("limits nobody by default, and never an administrator", async () => {
  const user = await admin.create("/users", { username: "plain", name: "Plain", role: "dispatcher" });
  expect(user.services).toBeNull();
  await admin.patch(`/users/${user.id}`, { services: ["navy"] }).expect(400);
  await admin.patch(`/users/${user.id}`, { services: ["fire"] }).expect(200);
  expect((await admin.patch(`/users/${user.id}`, { role: "admin" })).body.services).toBeNull();
  expect((await errorOf(admin.patch(`/users/${user.id}`, { services: ["fire"] })))[1]).toBe("services");
});
