import { describe, expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer, clock, addUser } = await startTestServer();

async function crewOnJob(fields = {}) {
  const crew = await addUser("field");
  const job = await dispatchTeam(dispatcher, { team: { memberIds: [crew.id], location: point(5.02, 52) }, ...fields });
  return { crew, ...job };
}

describe("the field view", () => {
  it("holds the team's job with its private details, and the risk objects near it", async () => {
    await admin.create("/places", { name: "Paint store", type: "risk-object", location: point(5, 52.001) });
    await admin.create("/places", { name: "Far away", type: "risk-object", location: point(5, 52.01) });
    const { crew, team, incident } = await crewOnJob({ description: "Smoke", hazards: "Gas bottles" });
    expect(await crew.read("/field")).toMatchObject({
      team: { id: team.id, status: "assigned" },
      job: {
        incident: { id: incident.id, description: "Smoke", hazards: "Gas bottles" },
        riskObjects: [{ name: "Paint store", metres: 111 }],
      },
    });
    expect(await viewer.read(`/incidents/${incident.id}`)).not.toHaveProperty("hazards");
    expect(await refusalOf(viewer.get("/field"))).toEqual([404, "no-team"]);
  });

  it("has a feed of its own, without other incidents or anyone's position", async () => {
    const { crew, incident } = await crewOnJob();
    const feed = await crew.follow("?only=crew");
    await dispatchTeam(dispatcher);
    await dispatcher.patch(`/incidents/${incident.id}`, { hazards: "A dog" }).expect(200);
    await feed.until(({ event }) => event === "incident.edited");
    expect(feed.changes()).toMatchObject([{ data: { hazards: "A dog" } }]);
    expect(feed.messages.flatMap(({ items = [] }) => items)).toEqual([]);
    feed.close();
  });

  it("doesn't let a phone that never heard of a job end it", async () => {
    const { crew, team } = await crewOnJob();
    const late = { status: "at-station", assignmentId: null, observedAt: clock.advance(5) };
    expect(await refusalOf(crew.post(`/teams/${team.id}/status`, late))).toEqual([409, "team-busy"]);
    expect((await crew.read("/field")).team.status).toBe("assigned");
  });
});

describe("an emergency signal", () => {
  it("stays in the picture until it is acknowledged, also when its incident is closed, and in the past for good", async () => {
    const { crew, team, incident, action } = await crewOnJob();
    const signal = await crew.create(`/teams/${team.id}/signals`);
    expect(signal).toMatchObject({ incidentId: incident.id, location: point(5.02, 52), source: "field" });
    const then = clock.advance(10);
    expect((await crew.create(`/teams/${team.id}/signals`)).id).toBe(signal.id);
    await dispatcher.do(`/actions/${action.id}/cancel`);
    await dispatcher.do(`/incidents/${incident.id}/close`);
    expect((await viewer.read("/picture")).signals).toEqual([{ ...signal, repeatedAt: [then] }]);

    clock.advance(10);
    await crew.post(`/signals/${signal.id}/acknowledge`).expect(403);
    await dispatcher.do(`/signals/${signal.id}/acknowledge`);
    await admin.do(`/signals/${signal.id}/acknowledge`);
    expect((await viewer.read("/picture")).signals).toEqual([]);
    expect((await viewer.read(`/picture?at=${then}`)).signals).toEqual([{ ...signal, repeatedAt: [then] }]);
    expect((await crew.read("/field")).signal).toMatchObject({
      acknowledgedBy: "A dispatcher",
      acknowledgedAt: clock.at(),
    });
  });

  it("is never refused for a wrong clock", async () => {
    const team = await formTeam(dispatcher);
    const signal = await dispatcher.create(`/teams/${team.id}/signals`, { observedAt: clock.at(7200) });
    expect(signal.raisedAt).toBe(clock.at());
  });
});

describe("an arrival", () => {
  async function drivingTeam() {
    const team = await formTeam(dispatcher, { location: point(5.01, 52) });
    const { actions } = await openIncident(dispatcher);
    const assignment = await dispatcher.create(`/actions/${actions[0].id}/assignments`, { teamId: team.id });
    const fix = (lon) => ({ location: point(lon, 52), observedAt: clock.advance(40) });
    return {
      team,
      assignment,
      drive: (...longitudes) => dispatcher.do(`/teams/${team.id}/positions`, longitudes.map(fix)),
      arrivedAt: async () =>
        (await viewer.read("/approaches")).items.find(({ teamId }) => teamId === team.id)?.arrivedAt,
    };
  }

  it("is offered from the first fix at the scene, and changes no status", async () => {
    const { team, drive, arrivedAt } = await drivingTeam();
    // 137 m and 62 m from the scene
    await drive(5.005, 5.002);
    expect(await arrivedAt()).toBeNull();
    await drive(5.0009, 5.0001);
    expect(await arrivedAt()).toBe(clock.at(-40));
    expect((await viewer.read(`/teams/${team.id}`)).status).toBe("assigned");
  });

  it("is not offered for driving past, and is for a stay that only a backlog shows", async () => {
    const { drive, arrivedAt } = await drivingTeam();
    await drive(5.005, 5, 4.995);
    expect(await arrivedAt()).toBeNull();
    await drive(5, 5, 5, 5.005);
    expect(await arrivedAt()).toBe(clock.at(-120));
  });

  it("in a late backlog leaves a team that has moved on alone", async () => {
    const { team, arrivedAt } = await drivingTeam();
    const backlog = [{ location: point(5, 52), observedAt: clock.advance(60) }];
    await dispatcher.do(`/teams/${team.id}/status`, { status: "available", observedAt: clock.advance(60) });
    await dispatcher.do(`/teams/${team.id}/positions`, backlog);
    expect([(await viewer.read(`/teams/${team.id}`)).status, await arrivedAt()]).toEqual(["available", undefined]);
  });
});

it("warns a crew of the hazards in every plan near its scene, with the plan for the address first", async () => {
  const location = point(7, 52);
  const names = ["A", "B", "C", "D", "E", "F", "At the address"];
  for (const [index, name] of names.entries()) {
    const spot = name === "At the address" ? location : point(7 + (index + 1) / 50_000, 52);
    const { id } = await admin.create("/plans", { name, status: "in-use", location: spot });
    const propane = { kind: "substance", unNumber: "1978", quantity: 9000, unit: "kg", geometry: spot };
    await admin.create(`/plans/${id}/items`, propane);
  }
  const { crew } = await crewOnJob({ location });
  const { plans } = (await crew.read("/field")).job;
  expect(plans.map(({ name, items }) => [name, items[0].quantity])).toEqual(
    ["At the address", ...names.slice(0, -1)].map((name) => [name, 9000]),
  );
});
