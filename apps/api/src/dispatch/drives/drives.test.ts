import { afterEach, describe, expect, it } from "vitest";
import { formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { at, osmXml, STEP_M } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, dispatcher, viewer, clock } = server;

/* Two banks, 40 steps long and 2 apart, with a bridge at either end. There is a house at every other step of the south. */
const street = (...spots) => [{ highway: "residential" }, ...spots];
const houses = Array.from({ length: 20 }, (_, n) => [
  { "addr:street": "Zuid", "addr:housenumber": n + 1 },
  [2 * n + 1, -0.1],
]);
await admin
  .upload(
    "/imports/map",
    osmXml({
      ways: [street([0, 0], [40, 0]), street([0, 2], [40, 2]), street([0, 0], [0, 2]), street([40, 0], [40, 2])],
      nodes: houses,
    }),
  )
  .expect(200);
// At this speed a step takes ten seconds.
await admin.patch("/settings", { speedsKmPerH: { residential: STEP_M * 0.36 } }).expect(200);

const spot = (x, y = 0) => point(...at(x, y));
const seconds = (value) => expect.closeTo(value, 0);
const teamAt = (location, more) => formTeam(dispatcher, { location, ...more });
const report = ({ id }, status, more) => dispatcher.do(`/teams/${id}/status`, { status, ...more });
const assign = (action, { id }, more) => dispatcher.post(`/actions/${action.id}/assignments`, { teamId: id, ...more });
const candidates = async ({ id }, query = "") => (await viewer.read(`/actions/${id}/candidates${query}`)).items;
const approaches = async () => (await viewer.read("/approaches")).items;
const block = (geometry, more) => dispatcher.create("/drawings", { type: "blocked-road", geometry, ...more });
const driveTo = ({ id }, location) =>
  dispatcher.do(`/teams/${id}/positions`, [{ location, observedAt: clock.advance(30) }]);

afterEach(async () => {
  const { teams, drawings } = await dispatcher.read("/picture");
  for (const team of teams.filter(({ status }) => status !== "out-of-service")) await report(team, "out-of-service");
  for (const { id } of drawings) await dispatcher.delete(`/drawings/${id}`).expect(200);
});

describe("a response plan", () => {
  const proposal = ({ id }) => viewer.read(`/incidents/${id}/proposal`);
  const idsIn = ({ items }) => items.map(({ teamId }) => teamId);

  it("is filled with the fastest teams, turn-out included, and scaling up proposes only what is missing", async () => {
    const parked = await teamAt(spot(11));
    const rolling = await teamAt(spot(15));
    const far = await teamAt(spot(30));
    await report(parked, "at-station");
    const incident = await openIncident(dispatcher, {
      location: spot(10),
      type: "container-fire",
      scale: "small",
      actions: [],
    });
    expect(await candidates(incident.actions[0])).toMatchObject([
      { teamId: rolling.id, seconds: seconds(50) },
      { teamId: parked.id, seconds: seconds(70), turnOutSeconds: 60 },
      { teamId: far.id },
    ]);
    const first = await proposal(incident);
    expect(idsIn(first)).toEqual([rolling.id]);
    await dispatcher.do("/assignments", { items: first.items.map(({ actionId, teamId }) => ({ actionId, teamId })) });
    expect(await proposal(incident)).toEqual({ items: [], unfilled: [] });

    const scaled = await dispatcher.do(`/incidents/${incident.id}/scale`, { scale: "medium" });
    expect(scaled.actions).toHaveLength(1);
    const more = await proposal(incident);
    expect([idsIn(more), more.unfilled]).toMatchObject([[parked.id], [{ type: "duty-officer", count: 1 }]]);
  });

  const missing = async (incident) => (await proposal(incident)).unfilled.map(({ type, count }) => `${count} ${type}`);
  const fireAt = (scale) => openIncident(dispatcher, { location: spot(5), type: "container-fire", scale, actions: [] });

  it("asks once for one fire after a merge, and for less after scaling down", async () => {
    const large = await fireAt("large");
    const small = await fireAt("small");
    await assign(large.actions[0], await teamAt(spot(1))).expect(201);
    expect((await dispatcher.do(`/incidents/${large.id}/merge`, { intoId: small.id })).scale).toBe("large");
    expect(await missing(small)).toEqual(["2 pump", "1 duty-officer"]);
    await dispatcher.do(`/incidents/${small.id}/scale`, { scale: "small" });
    expect(await missing(small)).toEqual([]);
  });

  it("counts a service's action of another kind, but not one that is planned for later", async () => {
    const incidentWith = (action) => openIncident(dispatcher, { type: "stroke", actions: [action] });
    const kindsAfterScaling = async ({ id }) =>
      (await dispatcher.do(`/incidents/${id}/scale`, { scale: "small" })).actions.map(({ kind }) => kind);
    expect(await kindsAfterScaling(await incidentWith({ kind: "medical-road" }))).toEqual(["medical-road"]);
    const booked = await incidentWith({ kind: "medical-home", priority: "B", plannedAt: clock.at(9000) });
    expect(await kindsAfterScaling(booked)).toEqual(["medical-home", "medical-home"]);
    expect(await missing(booked)).toEqual(["1 ambulance"]);
  });

  it("is sent whole or not at all", async () => {
    const good = await teamAt(spot(1));
    const broken = await teamAt(spot(2));
    await report(broken, "out-of-service");
    const [action] = (await openIncident(dispatcher)).actions;
    const items = [good, broken].map(({ id }) => ({ actionId: action.id, teamId: id }));
    await dispatcher.post("/assignments", { items }).expect(409);
    expect((await viewer.read(`/teams/${good.id}`)).status).toBe("available");
  });

  it("is what the administrator made it, and holds teams of the right service only", async () => {
    const plan = (type) => ({ actions: [{ kind: "police", priority: "P1", needs: [{ type, count: 3 }] }] });
    await admin.put("/response-plans/nuisance/large", plan("pump")).expect(400);
    await admin.put("/response-plans/nuisance/large", plan("police-car")).expect(200);
    expect(await openIncident(dispatcher, { type: "nuisance", scale: "large", actions: [] })).toMatchObject(
      plan("police-car"),
    );
  });

  it("leaves an action that is planned for later until it is due", async () => {
    const team = await teamAt(spot(1));
    const incident = await openIncident(dispatcher, {
      location: spot(5),
      actions: [{ kind: "fire", plannedAt: clock.at(600) }],
    });
    expect(idsIn(await proposal(incident))).toEqual([]);
    clock.advance(600);
    expect(idsIn(await proposal(incident))).toEqual([team.id]);
  });
});

it("diverts a team only on purpose and only to something more urgent, and its action returns to the queue", async () => {
  const team = await teamAt(spot(1));
  const job = async (priority) =>
    (await openIncident(dispatcher, { location: spot(5), actions: [{ kind: "fire", priority }] })).actions[0];
  const minor = await job("P2");
  const equal = await job("P2");
  const urgent = await job("P1");
  await assign(minor, team).expect(201);

  expect([await candidates(urgent), await candidates(equal, "?divertible=true")]).toEqual([[], []]);
  expect(await candidates(urgent, "?divertible=true")).toMatchObject([{ teamId: team.id, divertFromId: minor.id }]);
  expect(await refusalOf(assign(urgent, team))).toEqual([409, "team-busy"]);
  expect(await refusalOf(assign(equal, team, { divert: true }))).toEqual([409, "team-not-divertible"]);
  await assign(urgent, team, { divert: true }).expect(201);
  expect((await viewer.read(`/incidents/${minor.incidentId}`)).actions[0].state).toBe("pending");
});

describe("a blocked road", () => {
  const across = () => viewer.get(`/route?from=${at(1, 0)}&to=${at(1, 2)}`);
  const square = (x, y, r) => ({
    type: "Polygon",
    coordinates: [[at(x - r, y - r), at(x + r, y - r), at(x + r, y + r), at(x - r, y + r), at(x - r, y - r)]],
  });

  it.each([
    ["point", spot(0, 1)],
    ["line", { type: "LineString", coordinates: [at(-1, 1), at(1, 1)] }],
    ["area", square(0, 1, 0.5)],
  ])("drawn as a %s leaves the graph at once, until it is removed", async (_, geometry) => {
    const { id } = await block(geometry);
    expect((await across()).body.seconds).toEqual(seconds(800));
    const then = clock.at();
    clock.advance(1);
    await dispatcher.delete(`/drawings/${id}`).expect(200);
    expect((await across()).body.seconds).toEqual(seconds(40));
    expect((await viewer.read(`/picture?at=${then}`)).drawings.map((drawing) => drawing.id)).toContain(id);
  });

  it("opens by itself at its end time", async () => {
    await block(spot(0, 1), { endsAt: clock.at(60) });
    expect((await across()).body.seconds).toEqual(seconds(800));
    clock.advance(60);
    expect((await across()).body.seconds).toEqual(seconds(40));
    expect((await viewer.read("/picture")).drawings).toEqual([]);
  });

  it("changes the ranking, and reroutes a team under way from its latest position, with the delay", async () => {
    const south = await teamAt(spot(1));
    const north = await teamAt(spot(20, 2));
    const sent = await teamAt(spot(9));
    const [action] = (await openIncident(dispatcher, { location: spot(1, 2) })).actions;
    await assign(action, sent).expect(201);
    await driveTo(sent, spot(5));
    expect(await approaches()).toMatchObject([{ seconds: seconds(80), delaySeconds: 0 }]);
    expect((await candidates(action))[0].teamId).toBe(south.id);

    await block(spot(0, 1));
    expect((await candidates(action))[0].teamId).toBe(north.id);
    // It is driving towards the closure, and takes 20 s to turn.
    expect(await approaches()).toMatchObject([{ teamId: sent.id, seconds: seconds(780), delaySeconds: seconds(700) }]);
  });

  it("gives the same approaches to those who ask together, compressed or not", async () => {
    const [action] = (await openIncident(dispatcher, { location: spot(1, 2) })).actions;
    const sent = await teamAt(spot(9));
    await assign(action, sent).expect(201);
    const [packed, plain] = await Promise.all(
      ["gzip", "identity"].map((coding) => viewer.get("/approaches").set("accept-encoding", coding)),
    );
    expect([packed, plain].map(({ headers }) => headers["content-encoding"])).toEqual(["gzip", undefined]);
    expect(plain.body.items).toMatchObject([{ teamId: sent.id }]);
    expect(packed.body).toEqual(plain.body);
  });

  it("around a scene ends the drive at the nearest point that can be reached", async () => {
    await block(square(20, 0, 1));
    const { body } = await viewer.get(`/route?from=${at(10, 0)}&to=${at(19.5, 0)}`).expect(200);
    expect(body).toMatchObject({ seconds: seconds(90), shortMetres: expect.closeTo(STEP_M / 2, -1) });
  });

  it("says when it touches no road, and can't be removed by a crew that didn't draw it", async () => {
    const hit = await block(spot(5));
    const miss = await block(spot(20, 1));
    expect([hit.onRoad, miss.onRoad]).toEqual([true, false]);
    await (await server.addUser("field")).delete(`/drawings/${hit.id}`).expect(403);
  });

  it("is refused when it is no shape", async () => {
    const open = { type: "Polygon", coordinates: [[at(0, 0), at(1, 0), at(1, 1), at(0, 1)]] };
    const { body } = await dispatcher.post("/drawings", { type: "blocked-road", geometry: open }).expect(400);
    expect(body.detail).toContain("must end where it begins");
  });
});

it("lists the hospitals by drive time, and keeps the trip from base to scene to hospital", async () => {
  const hospital = (name, location) => admin.create("/places", { name, type: "hospital", location });
  const [, sameBank] = [await hospital("Across the river", spot(20, 2)), await hospital("Same bank", spot(30))];
  const team = await teamAt(spot(10), { type: "ambulance" });
  const [action] = (await openIncident(dispatcher, { location: spot(20), actions: [{ kind: "medical-road" }] }))
    .actions;
  const path = `/assignments/${(await assign(action, team).expect(201)).body.id}`;
  await driveTo(team, spot(20));
  await report(team, "on-scene");

  expect((await viewer.read(`${path}/hospitals`)).items).toMatchObject([
    { name: "Same bank", seconds: seconds(100) },
    { name: "Across the river", seconds: seconds(420) },
  ]);
  await dispatcher.do(`${path}/hospital`, { hospitalId: sameBank.id });
  await report(team, "transporting");
  await driveTo(team, spot(26));
  expect(await approaches()).toMatchObject([{ to: "hospital", seconds: seconds(40) }]);
  await driveTo(team, spot(30));
  await report(team, "at-hospital");
  await report(team, "available");
  await driveTo(team, spot(0));
  expect((await viewer.read(`${path}/trip`)).items).toMatchObject([
    { to: "scene", metres: 1112 },
    { to: "hospital", metres: 1112, geometry: { coordinates: [at(20, 0), at(26, 0), at(30, 0)] } },
  ]);
});

it("opens a gap in the coverage when a team is sent, and suggests the move that closes it", async () => {
  const station = (name, x) => admin.create("/places", { name, type: "station", service: "fire", location: spot(x) });
  const west = await station("West", 10);
  const east = await station("East", 30);
  const teams = [];
  for (const { id } of [west, west, east]) teams.push(await teamAt(undefined, { stationId: id }));
  for (const team of teams) await report(team, "at-station");
  // After a minute's turn-out, 100 seconds are left: ten steps, and five houses, to either side.
  const coverage = () => viewer.read("/coverage?type=pump&normSeconds=160");
  expect(await coverage()).toMatchObject({ addresses: 20, coveredAddresses: 20, moves: [] });

  await assign((await openIncident(dispatcher)).actions[0], teams[2]).expect(201);
  const { coveredAddresses, coveredRoadMetres, moves } = await coverage();
  expect([coveredAddresses, coveredRoadMetres]).toEqual([10, expect.closeTo(20 * STEP_M, -1)]);
  expect(moves).toMatchObject([{ stationId: east.id, station: "East", addresses: 10 }]);

  await dispatcher.patch(`/teams/${moves[0].teamId}`, { standbyStationId: east.id }).expect(200);
  expect((await coverage()).moves).toEqual([]);
  await block(spot(14));
  expect((await coverage()).coveredAddresses).toBe(7);
});
