import { describe, expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { at } from "../../testing/maps.ts";
import { clientFor, startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { dispatcher, viewer, clock } = server;

/** Each test has a scene of its own, far from the others. `east` is in steps of 111 m. */
let scenes = 0;
function newScene() {
  const north = ++scenes * 100;
  return (east = 0) => point(...at(east, north));
}

const call = (fields) => dispatcher.create("/calls", fields);
const reread = ({ id }) => dispatcher.read(`/incidents/${id}`);
const attach = ({ id }, incident, more) => dispatcher.do(`/calls/${id}/attach`, { incidentId: incident.id, ...more });
const merge = ({ id }, into) => dispatcher.post(`/incidents/${id}/merge`, { intoId: into.id });

async function incidentFrom(fields) {
  const { id, location } = await call(fields);
  return dispatcher.create("/incidents", { location, callIds: [id], scale: "small" });
}

describe("a notification from another system", async () => {
  const { token } = await dispatcher.create("/tokens", { name: "eCall", scope: "calls" });
  const system = clientFor(server.url, { authorization: `Bearer ${token}` });
  const MAYDAY = { originator: "vehicle", sourceSystem: "eCall", vehicles: [{ type: "car", occupants: 2 }] };
  const idOf = async (body) => (await system.create("/calls", body)).id;

  it("is stored once by its own id while it waits, and apart from another system's", async () => {
    const first = await idOf({ ...MAYDAY, sourceId: "77" });
    clock.advance(86_400);
    expect(await idOf({ ...MAYDAY, sourceId: "77" })).toBe(first);
    expect(await idOf({ ...MAYDAY, sourceId: "77", sourceSystem: "Other" })).not.toBe(first);
  });

  it("without an id is stored once when it says the same within minutes, also after it was filled in", async () => {
    const [first, second] = await Promise.all([idOf(MAYDAY), idOf(MAYDAY)]);
    await dispatcher.patch(`/calls/${first}`, { location: point(5, 52) }).expect(200);
    clock.advance(60);
    expect([second, await idOf(MAYDAY)]).toEqual([first, first]);
    expect(await idOf({ ...MAYDAY, extra: "Another car" })).not.toBe(first);
    clock.advance(3600);
    expect(await idOf(MAYDAY)).not.toBe(first);
  });

  it.each([point(0, 0), point(400, 52), "unknown"])("is kept with the location %j, and has none", async (location) => {
    const kept = await system.create("/calls", { ...MAYDAY, description: JSON.stringify(location), location });
    expect(kept).toMatchObject({ state: "unprocessed", location: null });
  });

  it("gets from a second try what it lacked, and tells the sender nothing that the desk has learnt", async () => {
    const id = await idOf({ ...MAYDAY, sourceId: "again" });
    await dispatcher.patch(`/calls/${id}`, { caller: { name: "Secret" } }).expect(200);
    const again = await system.create("/calls", {
      ...MAYDAY,
      sourceId: "again",
      location: point(5, 52),
      receivedAt: clock.at(600),
    });
    expect(again).toMatchObject({ id, location: point(5, 52) });
    expect(again).not.toHaveProperty("caller");
  });

  it("is known by its token where it doesn't say what it is", async () => {
    const bare = { type: "fire-alarm", location: point(200, 95) };
    const first = await system.create("/calls", bare);
    expect(first).toMatchObject({ id: await idOf(bare), sourceSystem: "eCall", location: null });
  });

  it("shows colleagues who has taken it, and is only taken over on purpose", async () => {
    const path = `/calls/${await idOf({ ...MAYDAY, sourceId: "taken" })}`;
    const other = await server.addUser("dispatcher", "Desk two");
    await dispatcher.do(`${path}/take`);
    expect((await other.post(`${path}/take`).expect(409)).body.detail).toContain("A dispatcher is already dealing");
    await other.delete(`${path}/take`).expect(200);
    expect((await viewer.read(path)).takenBy).toBe("A dispatcher");
    expect((await other.do(`${path}/take`, { takeOver: true })).takenBy).toBe("Desk two");
    expect((await other.delete(`${path}/take`).expect(200)).body.takenBy).toBeNull();
  });
});

describe("the consolidated description", () => {
  const cars = (...occupants) => occupants.map((count) => ({ type: "car", occupants: count }));

  it("makes two cars of two callers' two cars, keeps the gravest news, and leaves the calls as received", async () => {
    const location = newScene()();
    const incident = await incidentFrom({
      location,
      vehicles: cars(1, 3),
      people: [{ health: "slightly-injured", note: "Driver" }],
    });
    const second = await call({
      vehicles: [{ type: "car", occupants: 3, status: "overturned" }, { type: "bicycle" }, { type: "car" }],
      peopleCount: 6,
      people: [{ health: "unharmed" }, { health: "unconscious" }],
    });
    await attach(second, incident);

    const whole = await reread(incident);
    expect(whole).toMatchObject({
      vehicles: [{ occupants: 1, status: null }, { occupants: 3, status: "overturned" }, { type: "bicycle" }],
      peopleCount: 6,
      people: [{ health: "unconscious", note: "Driver" }, { health: "unharmed" }],
    });
    await dispatcher.patch(`/incidents/${incident.id}`, { vehicles: [], peopleCount: 2 }).expect(200);
    expect((await reread(incident)).calls).toEqual(whole.calls);
    expect(whole.calls.map(({ vehicles }) => vehicles.length)).toEqual([2, 3]);
    expect(JSON.stringify(await viewer.read(`/incidents/${incident.id}/log`))).not.toMatch(/unconscious|Driver/);
  });

  it("loses what a call had added when that call is moved", async () => {
    const here = newScene()();
    const there = newScene()();
    const wrong = await incidentFrom({ location: here, description: "A", vehicles: cars(1) });
    const right = await incidentFrom({ location: there });
    const stray = await call({ description: "B", vehicles: [{ type: "bus" }] });
    await attach(stray, wrong);
    await dispatcher.do(`/calls/${stray.id}/move`, { incidentId: right.id });
    expect(await reread(wrong)).toMatchObject({ description: "A", vehicles: cars(1), calls: [{}] });
    expect(await reread(right)).toMatchObject({
      description: "B",
      vehicles: [{ type: "bus" }],
      calls: [{}, { id: stray.id }],
    });
    expect((await dispatcher.do(`/calls/${stray.id}/move`, { incidentId: null })).state).toBe("unprocessed");
  });
});

it("withdraws a moved call's words and vehicles from among the incident's own", async () => {
  const own = { description: "Own text", vehicles: [{ type: "bicycle" }] };
  const incident = await openIncident(dispatcher, own);
  const stray = await call({ description: "Wrong", vehicles: [{ type: "tanker", cargo: "Chlorine" }] });
  await attach(stray, incident);
  await dispatcher.do(`/calls/${stray.id}/move`, { incidentId: null });
  expect(await reread(incident)).toMatchObject(own);
});

it("shows in the past what a call that was attached afterwards had told, with a vehicle's gravest state", async () => {
  const incident = await openIncident(dispatcher, {
    startedAt: clock.at(-600),
    vehicles: [{ type: "car", status: "damaged" }],
  });
  const late = await call({ receivedAt: clock.at(-500), vehicles: [{ type: "car", status: "on-fire" }] });
  await attach(late, incident, { observedAt: clock.at(-400) });
  expect((await dispatcher.read(`/incidents/${incident.id}?at=${clock.at(-300)}`)).vehicles).toMatchObject([
    { status: "on-fire" },
  ]);
});

describe("duplicates", () => {
  const matchesOf = async (fields) => (await dispatcher.read(`/calls/${(await call(fields)).id}/matches`)).items;

  it("are offered with their reasons, the likeliest first", async () => {
    const spot = newScene();
    const far = await incidentFrom({ location: spot(3), type: "container-fire" });
    const near = await incidentFrom({ location: spot(1), type: "house-fire" });
    await incidentFrom({ location: spot(9), type: "house-fire" });
    expect(await matchesOf({ location: spot(), type: "house-fire" })).toMatchObject([
      { incidentId: near.id, reasons: ["near", "same-type", "recent"], distanceM: 111 },
      { incidentId: far.id, reasons: ["near", "similar-type", "recent"] },
    ]);
  });

  it("never take a heart attack next door for the fire, though an unknown type fits it", async () => {
    const spot = newScene();
    const caller = { phone: "06 1234 5678" };
    const fire = await incidentFrom({ location: spot(), type: "house-fire", caller });
    const untyped = await openIncident(dispatcher, { location: spot() });
    expect(await matchesOf({ location: spot(0.1), type: "resuscitation", caller })).toEqual([]);
    expect((await matchesOf({ location: spot(0.1) })).map(({ incidentId }) => incidentId)).toEqual([
      fire.id,
      untyped.id,
    ]);
  });

  it("go by phone number without a location, and not by place alone hours later", async () => {
    const location = newScene()();
    const { id } = await incidentFrom({ location, type: "collision-injury", caller: { phone: "06-99887766" } });
    clock.advance(3 * 3600);
    expect(await matchesOf({ location, type: "collision-injury" })).toEqual([]);
    expect(await matchesOf({ caller: { phone: "+31 6 9988 7766" } })).toMatchObject([
      { incidentId: id, reasons: ["same-phone"] },
    ]);
  });
});

describe("merging", () => {
  it("moves calls, actions, teams and log, and takes the highest figures", async () => {
    const survivor = await openIncident(dispatcher, { peopleCount: 2 });
    const callIds = [(await call({ peopleCount: 9, description: "Only here" })).id];
    const { incident, team, action } = await dispatchTeam(dispatcher, { callIds });
    await dispatcher.create(`/actions/${action.id}/reports`, { text: "Working" });
    const before = clock.at();
    clock.advance(60);

    expect((await merge(incident, survivor).expect(200)).body).toMatchObject({
      id: survivor.id,
      peopleCount: 9,
      description: "Only here",
      calls: [{ id: callIds[0] }],
      actions: [{ id: survivor.actions[0].id, state: "in-progress" }],
      assignments: [{ teamId: team.id, endedAt: null }],
      reports: [{ text: "Working" }],
    });
    const log = (await dispatcher.read(`/incidents/${survivor.id}/log`)).items.map(({ event }) => event);
    expect(log).toEqual(expect.arrayContaining(["call.received", "assignment.made", "report.made", "incident.merged"]));
    expect((await dispatcher.read("/incidents")).items.map(({ id }) => id)).not.toContain(incident.id);
    expect(await dispatcher.read(`/incidents/${incident.id}?at=${before}`)).toMatchObject({
      id: incident.id,
      actions: [{}],
    });
  });

  it("leads an old number through a chain, for reading and writing, and refuses a cycle", async () => {
    const [a, b, c, other] = await Promise.all([1, 2, 3, 4].map(() => openIncident(dispatcher)));
    await dispatcher.do(`/incidents/${a.id}/associations`, { otherId: other.id });
    await merge(a, b).expect(200);
    await merge(b, c).expect(200);
    await dispatcher.patch(`/incidents/${a.id}`, { title: "Via the old number" }).expect(200);
    expect(await reread(a)).toMatchObject({ id: c.id, title: "Via the old number", associatedIds: [other.id] });
    expect((await reread(other)).associatedIds).toEqual([c.id]);
    expect((await viewer.read(`/search?q=%23${a.id}`)).items[0].incidentId).toBe(c.id);

    for (const into of [a, b, c]) expect(await refusalOf(merge(c, into))).toEqual([409, "merge-cycle"]);
    expect(await refusalOf(merge(a, other))).toEqual([409, "already-merged"]);
  });
});

it("takes a whole job from paper afterwards, for a team that has since gone on to the next", async () => {
  const team = await formTeam(dispatcher, { formedAt: clock.at(-7200) });
  const current = (await openIncident(dispatcher)).actions[0];
  await dispatcher.create(`/actions/${current.id}/assignments`, { teamId: team.id });

  const ago = (minutes) => clock.at(-minutes * 60);
  const { id: callId } = await call({ receivedAt: ago(60) });
  const { id, actions } = await openIncident(dispatcher, { startedAt: ago(59), callIds: [callId] });
  const path = `/actions/${actions[0].id}`;
  expect((await dispatcher.read(`${path}/candidates?at=${ago(58)}`)).items).toMatchObject([{ teamId: team.id }]);
  const assignment = await dispatcher.create(`${path}/assignments`, { teamId: team.id, observedAt: ago(58) });
  for (const [status, minutes] of [
    ["en-route", 57],
    ["on-scene", 50],
    ["available", 30],
  ]) {
    await dispatcher.do(`/teams/${team.id}/status`, { status, observedAt: ago(minutes), assignmentId: assignment.id });
  }
  await dispatcher.create(`${path}/reports`, { text: "Under control", observedAt: ago(40) });
  await dispatcher.post(`${path}/finish`, { result: "extinguished", observedAt: ago(70) }).expect(400);
  await dispatcher.do(`${path}/finish`, { result: "extinguished", observedAt: ago(29) });

  expect(await dispatcher.do(`/incidents/${id}/close`, { observedAt: ago(28) })).toMatchObject({
    closedAt: ago(28),
    assignments: [{ assignedAt: ago(58), onSceneAt: ago(50), endedAt: ago(30) }],
  });
  const statusAt = async (minutes) => (await dispatcher.read(`/teams/${team.id}?at=${ago(minutes)}`)).status;
  expect([await statusAt(45), await statusAt(10), await statusAt(0)]).toEqual(["on-scene", "available", "assigned"]);
  const then = await dispatcher.read(`/incidents/${id}?at=${ago(45)}`);
  expect(then).toMatchObject({ state: "open", actions: [{ state: "in-progress" }], reports: [] });
});

it("finds an incident by words or by phone number, but a viewer never by phone", async () => {
  const { id } = await incidentFrom({
    location: newScene()(),
    type: "ship-fire",
    address: "Kade 5%",
    caller: { phone: "+31 (0)6 5550 1234" },
  });
  const found = async (client, q) =>
    (await client.read(`/search?q=${encodeURIComponent(q)}`)).items.map(({ incidentId }) => incidentId);
  for (const q of ["scheepsbrand KADE", "5%", "06-55501234", "5550"]) expect(await found(dispatcher, q)).toEqual([id]);
  expect([await found(viewer, "ship"), await found(viewer, "0655501234")]).toEqual([[id], []]);
});
