import { describe, expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { dispatcher, coordinator, clock } = server;

const reread = ({ id }) => dispatcher.read(`/incidents/${id}`);
const statusOf = async ({ id }, at) => (await dispatcher.read(`/teams/${id}${at ? `?at=${at}` : ""}`)).status;
const logOf = async ({ id }) => (await dispatcher.read(`/incidents/${id}/log`)).items;

/** Gives the times that lie some minutes after now. */
function minutesFromNow() {
  const startMs = clock();
  return (minutes) => new Date(startMs + minutes * 60_000).toISOString();
}

describe("a time that is typed to the minute", () => {
  const typed = (path, body) => coordinator.post(path, body).set("gripboard-time-precision", "minute");

  async function incidentInMinute() {
    const minute = clock.advance(60 - ((clock() / 1000) % 60));
    clock.advance(10);
    const { id } = await openIncident(dispatcher);
    clock.advance(10);
    return { path: `/incidents/${id}`, observedAt: minute };
  }

  it("lands after what was entered earlier in that minute", async () => {
    const { path, observedAt } = await incidentInMinute();
    await coordinator.create(`${path}/grip`, { level: 2, reason: "Spreading" });
    await coordinator.create(`${path}/counts`, { values: { injured: 2 } });
    clock.advance(10);
    await typed(`${path}/grip`, { level: 3, reason: "Worse", observedAt }).expect(201);
    await typed(`${path}/counts`, { values: { injured: 5 }, observedAt }).expect(201);
    const incident = await coordinator.read(path);
    expect(incident).toMatchObject({ gripLevel: 3, counts: { injured: { value: 5 } } });
    await typed(`/convenings/${incident.convenings.at(-1).id}/convene`, { observedAt }).expect(200);
  });

  it("doesn't turn one source's figure into a correction of another's", async () => {
    const { path, observedAt } = await incidentInMinute();
    for (const source of ["Police", "Ambulance"])
      await typed(`${path}/counts`, { values: { injured: source.length }, source, observedAt }).expect(201);
    const { countHistory } = await coordinator.read(path);
    expect(new Set(countHistory.map((count) => count.observedAt)).size).toBe(2);
  });

  it("is told when it stays behind a later entry", async () => {
    const { path, observedAt } = await incidentInMinute();
    clock.advance(120);
    for (const [part, body] of [
      ["grip", { level: 2, reason: "Spreading" }],
      ["counts", { values: { injured: 2 } }],
    ]) {
      const isSuperseded = async (more) =>
        "gripboard-superseded" in (await typed(`${path}/${part}`, { ...body, ...more })).headers;
      expect([await isSuperseded({}), await isSuperseded({ observedAt })]).toEqual([false, true]);
    }
  });
});

it("refuses an edit over a colleague's change that its sender hasn't seen", async () => {
  const { id } = await openIncident(dispatcher);
  const { seq } = await dispatcher.read("/picture");
  const path = `/incidents/${id}`;
  await coordinator.patch(path, { title: "Theirs" }).expect(200);
  await coordinator.create(`${path}/counts`, { values: { injured: 1 } });
  const asSeen = (request) => refusalOf(request.set("gripboard-seen-seq", seq));
  expect(await asSeen(dispatcher.patch(path, { title: "Mine" }))).toEqual([409, "changed-meanwhile"]);
  expect(await asSeen(dispatcher.post(`${path}/counts`, { values: { injured: 2 } }))).toEqual([
    409,
    "changed-meanwhile",
  ]);
  expect(await asSeen(dispatcher.patch(path, { hazards: "Another field" }))).toEqual([200, undefined]);
  expect(await asSeen(coordinator.patch(path, { title: "Their own again" }))).toEqual([200, undefined]);
});

describe("a job that is entered afterwards, for a team that has worked since", () => {
  it("ends when its action is finished, and logs that release alone", async () => {
    const at = minutesFromNow();
    const { team, assignment: current } = await dispatchTeam(dispatcher, { team: { formedAt: at(-300) } });
    const paper = await openIncident(dispatcher, { startedAt: at(-120) });
    const action = `/actions/${paper.actions[0].id}`;
    const { id } = await dispatcher.create(`${action}/assignments`, { teamId: team.id, observedAt: at(-119) });
    await dispatcher.do(`/teams/${team.id}/status`, { status: "on-scene", assignmentId: id, observedAt: at(-110) });
    await dispatcher.do(`${action}/finish`, { result: "extinguished", observedAt: at(-80) });
    await dispatcher.do(`/teams/${team.id}/status`, {
      status: "at-station",
      assignmentId: current.id,
      observedAt: at(-70),
    });

    expect((await reread(paper)).assignments).toMatchObject([{ endedAt: at(-80) }]);
    const statuses = [
      await statusOf(team, at(-90)),
      await statusOf(team, at(-75)),
      await statusOf(team, at(-1)),
      await statusOf(team),
    ];
    expect(statuses).toEqual(["on-scene", "available", "at-station", "assigned"]);
    const releases = (await logOf(paper)).filter(({ event }) => event === "assignment.ended");
    expect(releases.map(({ observedAt }) => observedAt)).toEqual([at(-80)]);
  });
});

describe("what waited on a phone", () => {
  async function crewOnJob() {
    const crew = await server.addUser("field");
    const job = await dispatchTeam(dispatcher, { team: { memberIds: [crew.id] } });
    const path = `/teams/${job.team.id}`;
    const report = (client, status, observedAt, assignmentId = job.assignment.id) =>
      client.do(`${path}/status`, { status, observedAt, assignmentId });
    return { ...job, crew, path, report, at: minutesFromNow() };
  }

  it("keeps its true times when the desk entered the steps later, and ended the job", async () => {
    const { crew, team, incident, action, report, at } = await crewOnJob();
    for (const status of ["en-route", "on-scene"]) await report(dispatcher, status, clock.advance(900));
    clock.advance(60);
    await dispatcher.do(`/actions/${action.id}/finish`, { result: "extinguished" });
    clock.advance(60);
    await report(crew, "en-route", at(1));
    await report(crew, "on-scene", at(6));
    await report(crew, "available", at(20));
    await report(crew, "at-station", at(28), null);

    const times = { enRouteAt: at(1), onSceneAt: at(6), endedAt: at(20) };
    for (const query of ["", `?at=${clock.at()}`])
      expect((await dispatcher.read(`/incidents/${incident.id}${query}`)).assignments).toMatchObject([times]);
    const statuses = await Promise.all([2, 16, 21, 30.5, 31.5].map((minutes) => statusOf(team, at(minutes))));
    expect(statuses).toEqual(["en-route", "on-scene", "available", "at-station", "at-station"]);
    expect(await dispatcher.read(`/teams/${team.id}`)).toMatchObject({ status: "at-station", statusAt: at(28) });
  });

  it("pulls back a step that only the desk entered", async () => {
    const { crew, incident, report, at } = await crewOnJob();
    await report(dispatcher, "en-route", clock.advance(900));
    expect(await report(crew, "on-scene", at(6))).toMatchObject({ status: "on-scene", statusAt: at(6) });
    expect((await reread(incident)).assignments).toMatchObject([{ enRouteAt: at(6), onSceneAt: at(6) }]);
  });

  it("keeps an arrival that came after the desk had cancelled, and a report on the closed incident", async () => {
    const { crew, team, incident, action, report, at } = await crewOnJob();
    clock.advance(240);
    await dispatcher.do(`/actions/${action.id}/cancel`);
    await dispatcher.do(`/incidents/${incident.id}/close`);
    clock.advance(600);
    await report(crew, "on-scene", at(6));
    await crew.create(`/actions/${action.id}/reports`, { text: "Nothing found", observedAt: at(8) });
    expect(await reread(incident)).toMatchObject({
      assignments: [{ onSceneAt: at(6) }],
      reports: [{ reportedAt: at(8) }],
    });
    expect(await statusOf(team)).toBe("available");
  });

  it("logs each signal once, on the job that the team was on", async () => {
    const { crew, team, incident, action, path, at } = await crewOnJob();
    clock.advance(600);
    await dispatcher.do(`/actions/${action.id}/cancel`);
    const next = await openIncident(dispatcher);
    await dispatcher.create(`/actions/${next.actions[0].id}/assignments`, { teamId: team.id });
    for (const minutes of [2, 3, 3]) await crew.create(`${path}/signals`, { observedAt: at(minutes) });
    const signalsOn = async (each) =>
      (await logOf(each)).flatMap(({ entity, event, observedAt }) =>
        entity === "signal" ? [[event, observedAt]] : [],
      );
    expect(await signalsOn(incident)).toEqual([
      ["signal.raised", at(2)],
      ["signal.repeated", at(3)],
    ]);
    expect(await signalsOn(next)).toEqual([]);
    expect((await crew.create(`${path}/signals`)).incidentId).toBe(next.id);
  });

  it("arrives after its user has moved to another team, unlike what they do now", async () => {
    const { crew, incident, action, path, report, at } = await crewOnJob();
    clock.advance(600);
    await dispatcher.patch(path, { memberIds: [] }).expect(200);
    await formTeam(dispatcher, { memberIds: [crew.id] });
    clock.advance(60);
    const observedAt = at(5);
    await report(crew, "on-scene", observedAt);
    await crew.create(`/actions/${action.id}/reports`, { text: "Inside", observedAt });
    await crew.create(`/incidents/${incident.id}/counts`, { values: { injured: 1 }, observedAt });
    await crew.create("/drawings", { type: "marker", geometry: point(5, 52), incidentId: incident.id, observedAt });
    await crew.create(`${path}/signals`, { observedAt });
    await crew.do(`${path}/positions`, [{ location: point(5, 52), observedAt }]);
    const now = crew.post(`${path}/status`, { status: "available", observedAt: clock.at() });
    expect(await refusalOf(now)).toEqual([403, "not-your-team"]);
  });
});
