import { describe, expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, dispatcher, clock } = server;

const assign = (action, team, client = dispatcher) =>
  client.post(`/actions/${action.id}/assignments`, { teamId: team.id });
const report = (team, status, more) => dispatcher.post(`/teams/${team.id}/status`, { status, ...more });
const reread = (incident) => dispatcher.read(`/incidents/${incident.id}`);
const AMBULANCE_JOB = { actions: [{ kind: "medical-road" }], team: { type: "ambulance" } };

describe("assigning", () => {
  it("lets one of two dispatchers win a team, and tells the other who has it", async () => {
    const desks = [await server.addUser("dispatcher", "Desk one"), await server.addUser("dispatcher", "Desk two")];
    const team = await formTeam(dispatcher, { callSign: "25-0131" });
    const incidents = [await openIncident(dispatcher), await openIncident(dispatcher)];
    const answers = await Promise.all(desks.map((desk, index) => assign(incidents[index].actions[0], team, desk)));

    const winner = answers.findIndex(({ status }) => status === 201);
    expect(answers[1 - winner].status).toBe(409);
    expect(answers[1 - winner].body.detail).toBe(
      `25-0131 is already assigned to incident #${incidents[winner].id}, by Desk ${winner ? "two" : "one"}.`,
    );
    expect((await reread(incidents[winner])).actions[0].state).toBe("in-progress");
    expect(await reread(incidents[1 - winner])).toMatchObject({ actions: [{ state: "pending" }], assignments: [] });
  });

  it("refuses a team that is out of service or of another service, and an action that has ended", async () => {
    const [action] = (await openIncident(dispatcher)).actions;
    const broken = await formTeam(dispatcher);
    await report(broken, "out-of-service").expect(200);
    expect(await refusalOf(assign(action, broken))).toEqual([409, "team-out-of-service"]);
    const police = await formTeam(dispatcher, { type: "police-car" });
    expect(await refusalOf(assign(action, police))).toEqual([409, "team-wrong-service"]);
    await dispatcher.do(`/actions/${action.id}/cancel`);
    expect(await refusalOf(assign(action, await formTeam(dispatcher)))).toEqual([409, "action-ended"]);
  });

  it("is guarded by the database itself", async () => {
    const { assignment } = await dispatchTeam(dispatcher);
    const { id: _, ...second } = assignment;
    await expect(server.db("assignments").insert(second)).rejects.toThrow("one_assignment_at_a_time");
  });
});

describe("a team's status", () => {
  it("is followed to the end, with the time of each step", async () => {
    const { team, incident } = await dispatchTeam(dispatcher, AMBULANCE_JOB);
    const times = { assignedAt: clock.at() };
    for (const [status, field] of [
      ["en-route", "enRouteAt"],
      ["on-scene", "onSceneAt"],
      ["transporting", "transportingAt"],
      ["at-hospital", "atHospitalAt"],
      ["available", "endedAt"],
    ]) {
      times[field] = clock.advance(60);
      expect((await report(team, status).expect(200)).body).toMatchObject({ status, statusAt: clock.at() });
    }
    expect(await reread(incident)).toMatchObject({ assignments: [times], actions: [{ state: "in-progress" }] });
  });

  it("may skip a step and repeat one, but not go back", async () => {
    const { team, incident } = await dispatchTeam(dispatcher);
    const onSceneAt = clock.advance(60);
    await report(team, "on-scene").expect(200);
    clock.advance(60);
    await report(team, "on-scene").expect(200);
    expect(await refusalOf(report(team, "en-route"))).toEqual([409, "status-out-of-order"]);
    await report(team, "transporting").expect(400);
    expect((await reread(incident)).assignments).toMatchObject([{ enRouteAt: null, onSceneAt }]);
  });

  it("needs an assignment for the steps of one", async () => {
    expect(await refusalOf(report(await formTeam(dispatcher), "on-scene"))).toEqual([409, "team-unassigned"]);
  });

  it("fills in a skipped step that comes late, and stays where it is", async () => {
    const { team, incident } = await dispatchTeam(dispatcher);
    const enRouteAt = clock.advance(30);
    clock.advance(200);
    await report(team, "on-scene").expect(200);
    expect((await report(team, "en-route", { observedAt: enRouteAt }).expect(200)).body.status).toBe("on-scene");
    expect((await reread(incident)).assignments[0].enRouteAt).toBe(enRouteAt);
    expect((await dispatcher.read(`/teams/${team.id}?at=${enRouteAt}`)).status).toBe("en-route");
  });

  it("leaves the next job alone when it is about one that has ended", async () => {
    const { team, incident, action, assignment } = await dispatchTeam(dispatcher);
    const onSceneAt = clock.advance(100);
    clock.advance(100);
    await dispatcher.do(`/actions/${action.id}/finish`, { result: "made-safe" });
    const next = (await assign((await openIncident(dispatcher)).actions[0], team).expect(201)).body;

    clock.advance(100);
    await report(team, "on-scene", { assignmentId: assignment.id, observedAt: onSceneAt }).expect(200);
    const { body } = await report(team, "available", { assignmentId: assignment.id }).expect(200);
    expect(body).toMatchObject({ status: "assigned", assignmentId: next.id });
    expect(await reread(incident)).toMatchObject({ assignments: [{ onSceneAt }], actions: [{ state: "finished" }] });
  });

  it("never lets an older report win over a newer one that only repeated the status", async () => {
    const team = await formTeam(dispatcher, { formedAt: clock.at(-7200) });
    await report(team, "available", { observedAt: clock.at(-10) }).expect(200);
    const late = () => report(team, "out-of-service", { observedAt: clock.at(-600) }).expect(200);
    expect((await late()).body.status).toBe("available");
    const { seq } = await dispatcher.read("/picture");
    await late();
    expect((await dispatcher.read("/picture")).seq).toBe(seq);
  });

  it("forgives a clock that runs a little behind, and a step that is sent again", async () => {
    const { team, incident, assignment } = await dispatchTeam(dispatcher, { team: { formedAt: clock.at(-600) } });
    expect((await report(team, "en-route", { observedAt: clock.at(-2) }).expect(200)).body.status).toBe("en-route");
    clock.advance(60);
    await report(team, "on-scene").expect(200);
    expect((await report(team, "en-route", { assignmentId: assignment.id }).expect(200)).body.status).toBe("on-scene");
    expect((await reread(incident)).assignments[0].enRouteAt).toBe(assignment.assignedAt);
  });

  it("puts no step after the end of its assignment, and leaves a waiting action waiting", async () => {
    const { team, incident, assignment } = await dispatchTeam(dispatcher);
    const endedAt = clock.advance(60);
    await report(team, "available").expect(200);
    clock.advance(60);
    await report(team, "on-scene", { assignmentId: assignment.id }).expect(200);
    expect(await reread(incident)).toMatchObject({
      assignments: [{ onSceneAt: endedAt }],
      actions: [{ state: "pending" }],
    });
  });

  it("can't be dated in the future, or before the team existed", async () => {
    const team = await formTeam(dispatcher);
    for (const seconds of [3600, -3600])
      await report(team, "at-station", { observedAt: clock.at(seconds) }).expect(400);
  });
});

describe("an action", () => {
  it("returns to the queue when its only team breaks down on the way", async () => {
    const { team, incident } = await dispatchTeam(dispatcher);
    await report(team, "out-of-service").expect(200);
    expect((await reread(incident)).actions[0].state).toBe("pending");
  });

  it("stays in progress while another team is still on it, and frees that team when it finishes", async () => {
    const { team, incident, action } = await dispatchTeam(dispatcher);
    const second = await formTeam(dispatcher);
    await assign(action, second).expect(201);
    await report(team, "available").expect(200);
    expect((await reread(incident)).actions[0].state).toBe("in-progress");

    await dispatcher.do(`/actions/${action.id}/finish`, { result: "false-alarm" });
    expect(await dispatcher.read(`/teams/${second.id}`)).toMatchObject({ status: "available", assignmentId: null });
  });
});

describe("a team", () => {
  it("has a department, a home station, a vehicle and members, and starts at its station", async () => {
    const department = await admin.create("/departments", { code: "D1", name: "Brigade", service: "fire" });
    const vehicle = await admin.create("/vehicles", { code: "V1", type: "fire-engine", departmentId: department.id });
    const station = await admin.create("/places", { name: "Post", type: "station", location: point(6, 53) });
    const leader = await server.addUser("field", "Leader");
    const parts = { departmentId: department.id, vehicleId: vehicle.id, stationId: station.id, leaderId: leader.id };
    const team = await formTeam(dispatcher, { ...parts, location: undefined });

    expect(team).toMatchObject({ status: "available", memberIds: [leader.id], position: { location: point(6, 53) } });
    expect(await dispatcher.read(`/teams/${team.id}/crew`)).toEqual({
      department: "Brigade",
      station: "Post",
      vehicle: { code: "V1", type: "fire-engine" },
      members: [{ id: leader.id, name: "Leader", leads: true, available: true }],
    });

    const form = (fields) => refusalOf(dispatcher.post("/teams", { callSign: "Other", type: "pump", ...fields }));
    expect(await form({ vehicleId: vehicle.id })).toEqual([409, "vehicle-in-team"]);
    expect(await form({ memberIds: [leader.id] })).toEqual([409, "user-in-team"]);
    expect(await form({ callSign: team.callSign.toLowerCase() })).toEqual([409, "already-exists"]);
    const { body } = await dispatcher.patch(`/teams/${team.id}`, { stationId: 9999 }).expect(400);
    expect(body.errors[0].path).toBe("stationId");
    expect((await dispatcher.patch(`/teams/${team.id}`, { memberIds: [] }).expect(200)).body.leaderId).toBeNull();
  });
});
