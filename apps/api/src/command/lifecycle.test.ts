import { expect, it } from "vitest";
import { errorOf, openIncident, point, refusalOf, square } from "../testing/factories.ts";
import { startTestServer } from "../testing/server.ts";

const { addUser, coordinator, dispatcher, viewer, clock } = await startTestServer();

async function begin(fields) {
  const { id } = await openIncident(dispatcher, { startedAt: clock.at(-3600), actions: [], ...fields });
  const path = `/incidents/${id}`;
  return {
    id,
    path,
    add: (route, body) => coordinator.create(`${path}/${route}`, body),
    read: (query = "") => coordinator.read(path + query),
  };
}

const SHELTER = { kind: "shelter", name: "Sports hall", location: point(5, 52), capacity: 200 };

const WRITES = {
  grip: { level: 2, reason: "Smoke" },
  "disaster-type": { disasterType: "6.5", reason: "Chlorine" },
  counts: { values: { injured: 4 } },
  areas: { kind: "affected", geometry: square(1) },
  processes: { code: "8" },
  links: { kind: "person", userId: viewer.id },
  centres: SHELTER,
  weather: { windFromDeg: 270, windMPerS: 4 },
  notes: { text: "Noted" },
  briefings: { part: "incident", text: "A fire" },
};

async function inFullSwing() {
  const incident = await begin();
  for (const [route, body] of Object.entries(WRITES)) await incident.add(route, body);
  return incident;
}

it("reads the same from the tables as from the journal, and goes to every screen live", async () => {
  const feed = await coordinator.follow();
  const incident = await inFullSwing();
  await feed.until(({ event }) => event === "briefing.written");
  feed.close();
  expect(new Set(feed.changes().map(({ entity }) => entity)).size).toBe(12);
  expect(await incident.read(`?at=${clock.at()}`)).toEqual(await incident.read());
  expect(await coordinator.read(`/picture?at=${clock.at()}`)).toEqual(await coordinator.read("/picture"));
});

it("refuses a write to a closed incident, unless it reports something from before the closing", async () => {
  const incident = await begin();
  const closedAt = clock.at(-60);
  await dispatcher.do(`${incident.path}/close`, { observedAt: closedAt });
  const symbol = { type: "fire", geometry: point(5, 52), incidentId: incident.id };
  for (const [path, body] of [
    ...Object.entries(WRITES).map(([route, each]) => [`${incident.path}/${route}`, each]),
    ["/drawings", symbol],
  ]) {
    for (const observedAt of [undefined, clock.at(-30)]) {
      expect(await refusalOf(coordinator.post(path, { ...body, observedAt }))).toEqual([409, "incident-closed"]);
    }
    await coordinator.create(path, { ...body, observedAt: clock.at(-120) });
  }
  expect(await refusalOf(coordinator.patch(incident.path, { escalationRisk: "None" }))).toEqual([
    409,
    "incident-closed",
  ]);
  const ended = [{ endedAt: closedAt }];
  expect(await incident.read()).toMatchObject({
    gripLevel: 2,
    processes: ended,
    links: ended,
    centres: ended,
    convenings: [],
  });
  expect((await viewer.read("/picture")).drawings).toEqual([]);
});

it("winds down at closing, leaves closed roads closed, and brings the drawings back on reopening", async () => {
  const incident = await inFullSwing();
  const draw = (type) => dispatcher.create("/drawings", { type, geometry: point(5, 52), incidentId: incident.id });
  const [, road] = [await draw("fire"), await draw("blocked-road")];
  const endedAt = clock.advance(60);
  await dispatcher.do(`${incident.path}/close`);
  const { processes, links, centres, convenings } = await incident.read();
  expect([...processes, ...links, ...centres, ...convenings]).toMatchObject(Array(5).fill({ endedAt }));
  expect((await viewer.read("/picture")).drawings).toMatchObject([{ id: road.id }]);

  clock.advance(60);
  await dispatcher.delete(`/drawings/${road.id}`).expect(200);
  await dispatcher.do(`${incident.path}/reopen`);
  expect((await viewer.read("/picture")).drawings).toMatchObject([{ type: "fire" }]);
});

it("merges two major incidents: the higher level holds, and what both ran goes on once", async () => {
  const survivor = await inFullSwing();
  const other = await inFullSwing();
  await other.add("grip", { level: 3, reason: "Evacuation" });
  await other.add("counts", { values: { injured: 99, dead: 1 } });
  await other.add("processes", { code: "11" });
  const [shared] = (await other.read()).processes;
  await other.add("links", { kind: "person", userId: dispatcher.id, processId: shared.id });
  clock.advance(60);
  const merged = await dispatcher.do(`${other.path}/merge`, { intoId: survivor.id });

  const running = (periods) => periods.filter(({ endedAt }) => !endedAt);
  expect(merged).toMatchObject({
    gripLevel: 3,
    counts: { injured: { value: 99 }, dead: { value: 1 } },
    centres: { length: 2 },
  });
  expect(merged.classifications.at(-1).reason).toBe(`#${other.id}: Evacuation`);
  expect(running(merged.processes).map(({ code }) => code)).toEqual(["8", "11"]);
  expect(running(merged.convenings).map(({ team }) => team)).toEqual(["copi", "rot", "gbt"]);
  expect(running(merged.links)).toMatchObject([
    { userId: viewer.id },
    { userId: dispatcher.id, processId: merged.processes[0].id },
  ]);
  expect(await survivor.read(`?at=${clock.at()}`)).toEqual(await survivor.read());
  expect((await survivor.read(`?at=${clock.at(-1)}`)).counts.injured.value).toBe(4);
});

it("follows a centre's occupancy and capacity until it closes", async () => {
  const incident = await begin();
  const { id } = await incident.add("centres", { ...SHELTER, observedAt: clock.at(-600) });
  const report = (body) => dispatcher.post(`/centres/${id}/occupancy`, body);
  await report({ occupancy: 260, capacity: 250, observedAt: clock.at(-100) }).expect(201);
  expect((await report({ occupancy: 80, observedAt: clock.at(-300) })).body.capacity).toBe(200);
  expect((await report({ occupancy: 240 })).body.capacity).toBe(250);
  expect(await errorOf(report({ occupancy: -1 }))).toEqual([400, "occupancy", "Can't be negative"]);
  await coordinator.do(`/centres/${id}/end`);
  expect(await refusalOf(report({ occupancy: 1 }))).toEqual([409, "already-ended"]);
});

it("refuses weather without a reading, or with one that can't be", async () => {
  const { path } = await begin();
  expect(await errorOf(dispatcher.post(`${path}/weather`, { source: "Us" }))).toEqual([
    400,
    "",
    "Give at least one reading",
  ]);
  expect((await errorOf(dispatcher.post(`${path}/weather`, { humidityPercent: 140 })))[1]).toBe("humidityPercent");
});

it("never lets one writer of the written picture overwrite another unseen, and knows how far each reader is", async () => {
  const { path, add } = await begin();
  const first = await add("briefings", { part: "forecast", text: "Dry", basedOnId: null });
  const second = await add("briefings", { part: "forecast", text: "Rain", basedOnId: first.id });
  const colleague = await addUser("coordinator");
  const stale = colleague.post(`${path}/briefings`, { part: "forecast", text: "Snow", basedOnId: first.id });
  expect(await refusalOf(stale)).toEqual([409, "briefing-changed"]);

  for (const { id } of [second, first]) await viewer.put(`${path}/bookmark`, { briefingId: id }).expect(200);
  expect(await viewer.read(`${path}/bookmark`)).toEqual({ briefingId: second.id });
  expect(await colleague.read(`${path}/bookmark`)).toEqual({ briefingId: null });
});

it("offers a complaint to a fire kilometres upwind, and keeps it out of that fire's description", async () => {
  const fire = await begin({ type: "industrial-fire", location: point(7, 53), description: "A shed" });
  await begin({ type: "fall", location: point(7.03, 53) });
  const call = await dispatcher.create("/calls", {
    type: "complaint-smell",
    location: point(7.03, 53),
    description: "Stinks",
  });
  expect((await dispatcher.read(`/calls/${call.id}/matches`)).items).toMatchObject([{ incidentId: fire.id }]);
  await dispatcher.do(`/calls/${call.id}/attach`, { incidentId: fire.id });
  expect(await fire.read()).toMatchObject({ description: "A shed", calls: [{ type: "complaint-smell" }] });

  const nextDoor = await dispatcher.create("/calls", { type: "house-fire", location: point(7.03, 53) });
  expect((await dispatcher.read(`/calls/${nextDoor.id}/matches`)).items).toEqual([]);
});
