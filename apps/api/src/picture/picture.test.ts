import { fold, withoutClosed, worldOf } from "@gripboard/contract";
import fc from "fast-check";
import { expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point } from "../testing/factories.ts";
import { startTestServer } from "../testing/server.ts";

const { dispatcher, clock } = await startTestServer();

const incidentIdsAt = async (query) => (await dispatcher.read(`/picture?${query}`)).incidents.map(({ id }) => id);

it("shows an incident as it was, from its start until it closed", async () => {
  const before = clock.at();
  const startedAt = clock.advance(60);
  const { incident, action, team } = await dispatchTeam(dispatcher, { title: "First title" });
  clock.advance(60);
  await dispatcher.patch(`/incidents/${incident.id}`, { title: "Second title" }).expect(200);
  await dispatcher.do(`/actions/${action.id}/cancel`);
  const closedAt = clock.advance(60);
  await dispatcher.do(`/incidents/${incident.id}/close`);

  expect(await dispatcher.read(`/picture?at=${before}`)).toMatchObject({ incidents: [], teams: [] });
  expect(await dispatcher.read(`/picture?at=${startedAt}`)).toMatchObject({
    incidents: [{ title: "First title", state: "open" }],
    actions: [{ state: "in-progress" }],
    teams: [{ id: team.id, status: "assigned" }],
  });
  expect(await incidentIdsAt(`at=${closedAt}`)).toEqual([]);
  expect(await incidentIdsAt(`at=${closedAt}&knownAt=${startedAt}`)).toEqual([incident.id]);
  await dispatcher.get(`/incidents/${incident.id}?at=${before}`).expect(404);
  expect((await dispatcher.read(`/incidents?at=${startedAt}&state=open`)).items).toHaveLength(1);
});

it("tells what was true from what was known", async () => {
  const startedAt = clock.advance(60);
  const meanwhile = clock.advance(60);
  clock.advance(60);
  const { id } = await openIncident(dispatcher, { startedAt });
  expect(await incidentIdsAt(`at=${meanwhile}`)).toContain(id);
  expect(await incidentIdsAt(`knownAt=${meanwhile}`)).not.toContain(id);
  expect(await incidentIdsAt(`at=${meanwhile}&knownAt=${clock.at()}`)).toContain(id);
});

const STATUSES = ["en-route", "on-scene", "transporting", "at-hospital", "available", "at-station", "out-of-service"];

/** One random command on whatever the picture holds. Many are refused, which must change nothing. */
function attempt({ kind, first, second, secondsAgo }, picture) {
  const pick = (items, index = first) => items[index % items.length]?.id ?? 9999;
  const { teams, actions, calls, assignments } = picture;
  const [incidentId, past, longAgo] = [pick(picture.incidents, second), clock.at(-secondsAgo), clock.at(-first / 4)];
  const status = (more) => [`/teams/${pick(teams)}/status`, { status: STATUSES[second % STATUSES.length], ...more }];
  const medical = [{ kind: "medical-road", priority: first % 2 ? "A1" : "A2" }];
  const assign = [`/actions/${pick(actions)}/assignments`, { teamId: pick(teams, second), observedAt: past }];
  const commands = [
    ["/calls", { description: "Help", receivedAt: past }],
    ["/incidents", { location: point(5, 52), startedAt: past, actions: medical }],
    [`/calls/${pick(calls)}/attach`, { incidentId, actions: medical, observedAt: past }],
    [`/calls/${pick(calls)}/dismiss`, { reason: "hoax" }],
    [`/actions/${pick(actions)}/finish`, { result: "resolved", observedAt: past }],
    [`/incidents/${incidentId}/close`, { observedAt: past }],
    [`/incidents/${incidentId}/merge`, { intoId: pick(picture.incidents), observedAt: past }],
    [`/calls/${pick(calls)}/move`, { incidentId: second % 3 ? incidentId : null, observedAt: past }],
    [`/actions/${pick(actions)}/reports`, { text: "Busy", observedAt: past }],
    [assign[0], { ...assign[1], observedAt: longAgo }],
    [assign[0], { ...assign[1], divert: true }],
    ...[assign, assign, assign, assign],
    ...[status(), status(), status(), status({ observedAt: past })],
    ...[status({ observedAt: longAgo }), status({ observedAt: longAgo }), status({ observedAt: longAgo })],
    status({ observedAt: longAgo, assignmentId: pick(assignments, second) }),
  ];
  return dispatcher.post(...commands[kind % commands.length]);
}

it("agrees with the journal, the live feed and its own past after any commands, late ones included", async () => {
  for (let count = 0; count < 3; count++) await formTeam(dispatcher, { type: "ambulance", formedAt: clock.at(-600) });
  const start = await dispatcher.read("/picture");
  const feed = await dispatcher.follow(`?after=${start.seq}`);

  const number = fc.noBias(fc.nat(1000));
  const step = fc.record({ kind: number, first: number, second: number, secondsAgo: fc.constantFrom(0, 0, 15, 45) });
  const pictures = [start];
  for (const each of fc.sample(step, { seed: 112, numRuns: 200 })) {
    clock.advance(10);
    expect((await attempt(each, pictures.at(-1))).status).toBeLessThan(500);
    pictures.push(await dispatcher.read("/picture"));
  }
  const last = pictures.at(-1);
  await feed.until(({ seq }) => seq === last.seq);
  expect(feed.changes().filter(({ overtaken }) => overtaken).length).toBeGreaterThan(3);

  for (const picture of pictures.slice(1)) {
    const entries = feed.changes().filter(({ seq }) => seq <= picture.seq);
    expect(withoutClosed(fold(worldOf(start), entries))).toEqual(worldOf(picture));
    expect(await dispatcher.read(`/picture?knownAt=${picture.at}`)).toEqual(picture);
    const busy = picture.teams.flatMap(({ assignmentId }) => assignmentId ?? []);
    expect(busy.sort()).toEqual(picture.assignments.flatMap(({ id, endedAt }) => (endedAt ? [] : id)).sort());
  }
});
