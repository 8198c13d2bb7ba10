import { fold, Projector, withoutClosed, worldOf } from "@gripboard/contract";
import fc from "fast-check";
import { expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point, square } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { coordinator, viewer, clock } = await startTestServer();

const incidentIdsAt = async (query) => (await coordinator.read(`/picture?${query}`)).incidents.map(({ id }) => id);

it("shows an incident as it was, from its start until it closed", async () => {
  const before = clock.at();
  const startedAt = clock.advance(60);
  const { incident, action, team } = await dispatchTeam(coordinator, { title: "First title" });
  clock.advance(60);
  await coordinator.patch(`/incidents/${incident.id}`, { title: "Second title" }).expect(200);
  await coordinator.do(`/actions/${action.id}/cancel`);
  const closedAt = clock.advance(60);
  await coordinator.do(`/incidents/${incident.id}/close`);

  expect(await coordinator.read(`/picture?at=${before}`)).toMatchObject({ incidents: [], teams: [] });
  expect(await coordinator.read(`/picture?at=${startedAt}`)).toMatchObject({
    incidents: [{ title: "First title", state: "open" }],
    actions: [{ state: "in-progress" }],
    teams: [{ id: team.id, status: "assigned" }],
  });
  expect(await incidentIdsAt(`at=${closedAt}`)).toEqual([]);
  expect(await incidentIdsAt(`at=${closedAt}&knownAt=${startedAt}`)).toEqual([incident.id]);
  await coordinator.get(`/incidents/${incident.id}?at=${before}`).expect(404);
  expect((await coordinator.read(`/incidents?at=${startedAt}&state=open`)).items).toHaveLength(1);
});

it("tells what was true from what was known", async () => {
  const startedAt = clock.advance(60);
  const meanwhile = clock.advance(60);
  clock.advance(60);
  const { id } = await openIncident(coordinator, { startedAt });
  expect(await incidentIdsAt(`at=${meanwhile}`)).toContain(id);
  expect(await incidentIdsAt(`knownAt=${meanwhile}`)).not.toContain(id);
  expect(await incidentIdsAt(`at=${meanwhile}&knownAt=${clock.at()}`)).toContain(id);
});

const STATUSES = ["en-route", "on-scene", "transporting", "at-hospital", "available", "at-station", "out-of-service"];

const commanding = (
  path,
  { first, past, longAgo, pick },
  { processes, links, drawings, convenings, teams, incidents },
) => [
  [`${path}/grip`, { level: first % 6, reason: "Why", observedAt: first % 2 ? past : longAgo }],
  [`${path}/counts`, { values: { injured: first }, observedAt: first % 2 ? past : longAgo }],
  [`${path}/areas`, { kind: "affected", geometry: first % 4 ? square(1 + first) : null, observedAt: longAgo }],
  [`${path}/processes`, { code: String(1 + (first % 3)), observedAt: past }],
  [`${path}/links`, { kind: "team", teamId: pick(teams), observedAt: past }],
  [`${path}/notes`, { kind: "decision", text: "Secret", observedAt: past }],
  [`/incidents/${1 + (first % 8)}/reopen`, {}],
  [`/processes/${pick(processes)}/end`, { observedAt: past }],
  [`/links/${pick(links)}/end`, { observedAt: past }],
  [`/convenings/${pick(convenings)}/convene`, { observedAt: past }],
  ["/drawings", { type: "fire", geometry: point(5, 52), incidentId: pick(incidents), observedAt: past }],
  [`/drawings/${pick(drawings)}`, { geometry: point(5, 52 + first / 1e4), observedAt: past }, "patch"],
  [`/drawings/${pick(drawings)}`, { observedAt: past }, "delete"],
  [`/drawings/${1 + (first % 3)}/restore`, {}],
];

/** One random command on whatever the picture holds. Many are refused, which must change nothing. */
function attempt({ kind, first, second, secondsAgo }, picture) {
  const pick = (items, index = first) => items[index % items.length]?.id ?? 9999;
  const { teams, actions, calls, assignments } = picture;
  const incidentId = pick(picture.incidents, second);
  const past = clock.at(-secondsAgo);
  const longAgo = clock.at(-first / 4);
  const status = (more) => [`/teams/${pick(teams)}/status`, { status: STATUSES[second % STATUSES.length], ...more }];
  const medical = [{ kind: "medical-road", priority: first % 2 ? "A1" : "A2" }];
  const assign = [`/actions/${pick(actions)}/assignments`, { teamId: pick(teams, second), observedAt: past }];
  const fixAt = (observedAt) => [
    `/teams/${pick(teams)}/positions`,
    [{ location: point(5 + second / 1e6, 52), observedAt }],
  ];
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
    assign,
    assign,
    assign,
    assign,
    status(),
    status(),
    status(),
    status({ observedAt: past }),
    status({ observedAt: longAgo }),
    status({ observedAt: longAgo }),
    status({ observedAt: longAgo }),
    status({ observedAt: longAgo, assignmentId: pick(assignments, second) }),
    ...commanding(`/incidents/${incidentId}`, { first, past, longAgo, pick }, picture),
    fixAt(past),
    fixAt(longAgo),
  ];
  const [path, body, method = "post"] = commands[kind % commands.length];
  return coordinator[method](path, body);
}

it("agrees with the journal, the live feed and its own past after any commands, late ones included", {
  timeout: 600_000,
}, async () => {
  for (let count = 0; count < 3; count++) await formTeam(coordinator, { type: "ambulance", formedAt: clock.at(-600) });
  const start = await coordinator.read("/picture");
  const feed = await coordinator.follow(`?after=${start.seq}`);

  const number = fc.noBias(fc.nat(1000));
  const step = fc.record({ kind: number, first: number, second: number, secondsAgo: fc.constantFrom(0, 0, 15, 45) });
  const pictures = [start];
  for (const each of fc.sample(step, { seed: 112, numRuns: 420 })) {
    clock.advance(10);
    expect((await attempt(each, pictures.at(-1))).status).toBeLessThan(500);
    pictures.push(await coordinator.read("/picture"));
  }
  const last = pictures.at(-1);
  await feed.until(({ seq }) => seq === last.seq);
  expect(feed.changes().filter(({ overtaken }) => overtaken).length).toBeGreaterThan(3);

  const from = pictures[60].at;
  const projector = new Projector(await coordinator.read(`/replay?from=${from}&to=${last.at}`));
  function expectReplayed(picture, asKnown) {
    const { world, positions } = projector.frameAt(Date.parse(picture.at), asKnown);
    expect(world).toEqual(worldOf(picture));
    expect(picture.teams.map(({ id }) => positions.get(id) ?? null)).toEqual(
      picture.teams.map(({ position }) => position),
    );
  }

  for (const [index, picture] of pictures.slice(1).entries()) {
    const entries = feed.changes().filter(({ seq }) => seq > pictures[index].seq && seq <= picture.seq);
    // A screen reads the picture again when an incident is reopened.
    if (entries.every(({ event }) => event !== "incident.reopened")) {
      expect(withoutClosed(fold(worldOf(pictures[index]), entries))).toEqual(worldOf(picture));
    }
    if (picture.at >= from) expectReplayed(picture, true);
    if (picture.at >= from && index % 5 === 0)
      expectReplayed(await coordinator.read(`/picture?at=${picture.at}`), false);
    expect(await coordinator.read(`/picture?knownAt=${picture.at}`)).toEqual(picture);
    const busy = picture.teams.flatMap(({ assignmentId }) => assignmentId ?? []);
    expect(busy.sort()).toEqual(picture.assignments.flatMap(({ id, endedAt }) => (endedAt ? [] : id)).sort());
  }
});

it("marks calls, GRIP changes and decisions on the timeline, and keeps what is private out of a viewer's replay", async () => {
  const from = clock.advance(7200);
  const call = await coordinator.create("/calls", { type: "explosion", caller: { name: "Secret" } });
  const { id } = await openIncident(coordinator, { callIds: [call.id], description: "Secret" });
  clock.advance(10);
  await coordinator.create(`/incidents/${id}/grip`, { level: 2, reason: "Smoke" });
  const to = clock.advance(10);
  for (const kind of ["decision", "note"]) await coordinator.create(`/incidents/${id}/notes`, { kind, text: "Secret" });

  expect((await viewer.read(`/timeline?from=${from}&to=${to}&incidentId=${id}`)).items).toMatchObject([
    { kind: "call", at: from, callType: "explosion" },
    { kind: "grip", gripLevel: 2 },
    { kind: "decision", at: to, text: null },
  ]);
  expect(JSON.stringify(await viewer.read(`/replay?from=${from}&to=${to}`))).not.toContain("Secret");
  expect(JSON.stringify(await coordinator.read(`/replay?from=${from}&to=${to}`))).toContain("Secret");
  await viewer.get(`/replay?from=${clock.at(-3601)}&to=${to}`).expect(400);
});
