import { describe, expect, it } from "vitest";
import { dispatchTeam, errorOf, openIncident, point } from "../../testing/factories.ts";
import { clientFor, startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, dispatcher, viewer, clock } = server;

const HERE = point(5, 52);
const call = (fields) => dispatcher.create("/calls", { location: HERE, ...fields });
const reread = ({ id }) => dispatcher.read(`/incidents/${id}`);
const move = ({ id }, incident) => dispatcher.do(`/calls/${id}/move`, { incidentId: incident?.id ?? null });
const merge = ({ id }, into) => dispatcher.do(`/incidents/${id}/merge`, { intoId: into.id });

async function tell(incident, fields, more) {
  const told = await call(fields);
  await dispatcher.do(`/calls/${told.id}/attach`, { incidentId: incident.id, ...more });
  return told;
}

describe("what callers say", () => {
  it.each([
    ["no gas leak", "gas leak"],
    ["unarmed", "armed"],
    ["Not sure about:\ngas", "gas"],
    ["x".repeat(10_000), "child inside"],
  ])("is kept after a text that contains it, and leaves with its own call (%#)", async (first, second) => {
    const incident = await openIncident(dispatcher);
    await tell(incident, { description: first, hazards: first });
    const later = await tell(incident, { description: second, hazards: second });
    const both = `${first}\n${second}`;
    expect(await reread(incident)).toMatchObject({ description: both, hazards: both });
    expect((await dispatcher.read(`/incidents/${incident.id}?at=${clock.at()}`)).hazards).toBe(both);
    await dispatcher.patch(`/incidents/${incident.id}`, { hazards: `Checked\n${both}` }).expect(200);
    await move(later);
    expect(await reread(incident)).toMatchObject({ description: first, hazards: `Checked\n${first}` });
  });

  it("stands once when several say the same, until the last of them has left", async () => {
    const incident = await openIncident(dispatcher, { hazards: "Dog" });
    const calls = [
      await tell(incident, { description: "Fire", hazards: "Dog" }),
      await tell(incident, { description: "Fire" }),
    ];
    await move(calls[0]);
    expect(await reread(incident)).toMatchObject({ description: "Fire", hazards: "Dog" });
    await move(calls[1]);
    expect(await reread(incident)).toMatchObject({ description: null, hazards: "Dog" });
  });

  it("keeps two cargoes, and two people who are described differently, without adding them up", async () => {
    const incident = await openIncident(dispatcher);
    await tell(incident, {
      vehicles: [{ type: "tanker", cargo: "Milk" }],
      people: [{ health: "unharmed", note: "Driver" }],
    });
    await tell(incident, {
      vehicles: [{ type: "tanker", cargo: "Acid" }],
      people: [{ health: "unconscious", note: "Cyclist" }],
    });
    expect(await reread(incident)).toMatchObject({
      vehicles: [{ cargo: "Milk / Acid" }],
      people: [{ note: "Driver" }, { note: "Cyclist" }],
      peopleCount: 1,
    });
  });

  it("takes the dispatcher's notes and diagnosis along when it is moved, and shows them to no viewer", async () => {
    const { id } = await call({ description: "Fell" });
    await dispatcher.do(`/calls/${id}/statements`, { description: "Key safe 4711", hazards: "Dog" });
    const home = (diagnosis) => [{ kind: "medical-home", diagnosis }];
    const wrong = await openIncident(dispatcher, { callIds: [id], extra: "Second floor", actions: home("Hip") });
    const right = await openIncident(dispatcher, { actions: home("Stroke") });
    await move({ id }, right);
    expect(await reread(wrong)).toMatchObject({
      description: null,
      hazards: null,
      extra: null,
      actions: [{ diagnosis: null }],
    });
    expect(await reread(right)).toMatchObject({
      description: "Fell\nKey safe 4711",
      hazards: "Dog",
      extra: "Second floor",
      actions: [{ diagnosis: "Stroke / Hip" }],
      calls: [{ description: "Fell" }],
    });
    for (const path of ["/picture", `/incidents/${right.id}/log`])
      expect(JSON.stringify(await viewer.read(path))).not.toMatch(/4711|Hip/);
  });

  it("adds its diagnosis and its larger scale, and never a smaller one", async () => {
    const incident = await openIncident(dispatcher, {
      scale: "small",
      actions: [{ kind: "medical-home", diagnosis: "Hip" }],
    });
    await tell(incident, {}, { scale: "large", actions: [{ kind: "medical-home", diagnosis: "Not breathing" }] });
    await tell(incident, {}, { scale: "medium" });
    expect(await reread(incident)).toMatchObject({ scale: "large", actions: [{ diagnosis: "Hip / Not breathing" }] });
  });
});

describe("a merge", () => {
  const GRAVE = {
    title: "Lorry on its side",
    description: "Child trapped, not breathing",
    peopleCount: 4,
    people: [{ health: "unconscious", note: "Child" }],
    vehicles: [{ type: "tanker", cargo: "Chlorine" }],
  };
  const MILD = {
    description: "Dent",
    peopleCount: 1,
    people: [{ health: "unharmed", note: "Driver" }],
    vehicles: [{ type: "car" }],
  };

  it("consolidates both, and shows that first without changing anything", async () => {
    const grave = await openIncident(dispatcher, GRAVE);
    const mild = await openIncident(dispatcher, MILD);
    const expected = {
      description: "Dent\nChild trapped, not breathing",
      extra: `#${grave.id}: Lorry on its side`,
      peopleCount: 4,
      people: [{ note: "Driver" }, { health: "unconscious", note: "Child" }],
      vehicles: [{ type: "car" }, { cargo: "Chlorine" }],
    };
    const { seq } = await dispatcher.read("/picture");
    expect(await dispatcher.read(`/incidents/${grave.id}/merge?intoId=${mild.id}`)).toMatchObject(expected);
    expect((await dispatcher.read("/picture")).seq).toBe(seq);
    expect(await merge(grave, mild)).toMatchObject(expected);
  });

  it("leaves one action of a kind, at the higher priority, with the teams of both, under either number", async () => {
    const job = (priority, count, diagnosis) => ({
      team: { type: "ambulance" },
      actions: [{ kind: "medical-road", priority, diagnosis, needs: [{ type: "ambulance", count }] }],
    });
    const urgent = await dispatchTeam(dispatcher, job("A0", 2, "Arrest"));
    const calm = await dispatchTeam(dispatcher, job("A2", 1, "Bruise"));
    const before = clock.at();
    clock.advance(60);
    await merge(urgent.incident, calm.incident);
    await dispatcher.create(`/actions/${urgent.action.id}/reports`, { text: "From a phone" });
    const actionId = calm.action.id;
    expect(await reread(calm.incident)).toMatchObject({
      actions: [{ id: actionId, priority: "A0", diagnosis: "Bruise / Arrest", needs: [{ count: 2 }] }],
      assignments: [
        { actionId, endedAt: null },
        { actionId, endedAt: null },
      ],
      reports: [{ actionId }],
    });
    expect((await dispatcher.read(`/incidents/${urgent.incident.id}?at=${before}`)).actions).toMatchObject([
      { state: "in-progress" },
    ]);
    await dispatcher.do(`/actions/${urgent.action.id}/cancel`);
    expect((await dispatcher.read(`/teams/${calm.team.id}`)).status).toBe("available");
  });

  it("leaves the teams with the more urgent of two kinds of one service", async () => {
    const needs = [{ type: "ambulance", count: 1 }];
    const urgent = await openIncident(dispatcher, { actions: [{ kind: "medical-road", priority: "A0", needs }] });
    const calm = await openIncident(dispatcher, { actions: [{ kind: "medical-home", priority: "A2", needs }] });
    expect((await merge(urgent, calm)).actions).toMatchObject([
      { priority: "A0", needs },
      { priority: "A2", needs: [] },
    ]);
  });
});

describe("a response plan", () => {
  const kindsOf = ({ actions }) => actions.map(({ kind }) => kind).sort();

  it("is offered when the type is corrected, until it is applied or declined", async () => {
    const { actions: _, ...wanted } = await openIncident(dispatcher, {
      type: "explosion",
      scale: "small",
      actions: [],
    });
    for (const apply of [false, true]) {
      const { id } = await openIncident(dispatcher, { type: "container-fire", scale: "small", actions: [] });
      const { body: corrected } = await dispatcher.patch(`/incidents/${id}`, { type: "explosion" }).expect(200);
      expect([corrected.offersPlan, kindsOf(corrected)]).toEqual([true, ["fire"]]);
      const answered = await dispatcher.do(`/incidents/${id}/plan-offer`, { apply });
      expect([answered.offersPlan, kindsOf(answered)]).toEqual([
        false,
        apply ? kindsOf(await reread(wanted)) : ["fire"],
      ]);
    }
  });

  it("falls back on the nearest priority when its own is retired", async () => {
    await admin.patch("/lookups/priorities/A1", { active: false }).expect(200);
    const { actions } = await openIncident(dispatcher, { type: "chest-pain", scale: "small", actions: [] });
    const plain = await openIncident(dispatcher, { actions: [{ kind: "medical-home" }] });
    expect([actions[0].priority, plain.actions[0].priority]).toEqual(["A0", "A0"]);
    await admin.patch("/lookups/priorities/A1", { active: true }).expect(200);
  });
});

describe("a repeat from another system", async () => {
  const { token } = await dispatcher.create("/tokens", { name: "Alarm centre", scope: "calls" });
  const system = clientFor(server.url, { authorization: `Bearer ${token}` });
  const post = (sourceId, fields) =>
    system.create("/calls", { sourceId, type: "fire-alarm", location: HERE, ...fields });

  it("corrects the place of an open call, and keeps the former one and both texts", async () => {
    const { id } = await post("moved", { description: "Zone 1", address: "Kade 1" });
    const incident = await openIncident(dispatcher, { callIds: [id] });
    clock.advance(3 * 86_400);
    const corrected = { description: "Zone 2", address: "Kade 90", location: point(5.01, 52) };
    for (const _ of [1, 2]) expect(await post("moved", corrected)).toMatchObject({ id, location: corrected.location });
    expect(await reread(incident)).toMatchObject({
      location: HERE,
      description: "Zone 1\nZone 2",
      calls: [{ address: "Kade 90", description: "Zone 1" }],
      statements: [{ source: "repeat", formerLocation: HERE, formerAddress: "Kade 1", description: "Zone 2" }],
    });
    const { items } = await dispatcher.read(`/incidents/${incident.id}/log`);
    expect(items[0]).toMatchObject({ event: "call.received", actor: "Alarm centre" });
  });

  it.each([
    ["dismissed", (id) => dispatcher.do(`/calls/${id}/dismiss`, { reason: "hoax" })],
    [
      "closed",
      async (id) =>
        dispatcher.do(`/incidents/${(await openIncident(dispatcher, { callIds: [id], actions: [] })).id}/close`),
    ],
  ])("is a new call over 24 hours after its call was %s", async (sourceId, end) => {
    const { id } = await post(sourceId);
    clock.advance(86_400);
    await end(id);
    clock.advance(86_400);
    expect((await post(sourceId)).id).toBe(id);
    clock.advance(1);
    const next = await post(sourceId);
    expect([next.id === id, next.state, (await post(sourceId)).id]).toEqual([false, "unprocessed", next.id]);
  });

  it.each([
    ["is about another place", { location: point(5.1, 52) }],
    ["has another type", { type: "building-fire" }],
    ["tells something new", { description: "Flames, and a person inside" }],
  ])("is a new call at once when its call was dismissed and it %s", async (sourceId, changes) => {
    const { id } = await post(sourceId);
    await dispatcher.do(`/calls/${id}/dismiss`, { reason: "hoax" });
    expect((await post(sourceId, changes)).state).toBe("unprocessed");
  });
});

describe("a taken call", () => {
  const holderOf = async ({ id }) => (await dispatcher.read(`/calls/${id}`)).takenBy;

  it("keeps what was chosen for it when it is left in the queue, and comes free", async () => {
    const { id } = await call();
    await dispatcher.do(`/calls/${id}/take`);
    const prepared = {
      scale: "medium",
      actions: [{ kind: "medical-home", priority: "A0", diagnosis: "Hip", plannedAt: clock.at(600) }],
    };
    expect(await dispatcher.do(`/calls/${id}/park`, prepared)).toMatchObject({ prepared, takenBy: null });
    expect(await viewer.read(`/calls/${id}`)).not.toHaveProperty("prepared");
  });

  it("comes free when its hold isn't renewed, and stays taken without one", async () => {
    const [lapsing, renewed, kept] = [await call(), await call(), await call()];
    for (const { id } of [lapsing, renewed]) await dispatcher.do(`/calls/${id}/take`, { holdSeconds: 30 });
    await dispatcher.do(`/calls/${kept.id}/take`);
    clock.advance(20);
    await dispatcher.do(`/calls/${renewed.id}/take`, { holdSeconds: 30 });
    clock.advance(20);
    await expect.poll(() => holderOf(lapsing)).toBeNull();
    expect([await holderOf(renewed), await holderOf(kept)]).toEqual(["A dispatcher", "A dispatcher"]);
  });

  it("comes free when its dispatcher signs out", async () => {
    const account = { username: "leaving", password: "correct horse" };
    await admin.create("/users", { ...account, name: "Leaving", role: "dispatcher" });
    const { headers } = await server.anonymous.post("/sign-in", account).expect(200);
    const desk = clientFor(server.url, { cookie: headers["set-cookie"][0].split(";")[0], origin: server.url });
    const taken = await call();
    await desk.do(`/calls/${taken.id}/take`);
    await desk.do("/sign-out");
    expect(await holderOf(taken)).toBeNull();
  });
});

it("refuses an incident that starts before its first call", async () => {
  const { id } = await call({ receivedAt: clock.at(-600) });
  const open = (startedAt) => dispatcher.post("/incidents", { location: HERE, callIds: [id], startedAt });
  expect(await errorOf(open(clock.at(-1200)))).toEqual([400, "startedAt", "Lies before the call came in"]);
  expect((await open(clock.at(-630)).expect(201)).body.startedAt).toBe(clock.at(-600));
});
