import { expect, it } from "vitest";
import { dispatchTeam, errorOf, formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, addUser, clock } = await startTestServer();
await admin
  .upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [0, 0], [25, 0], [50, 0]]] }))
  .expect(200);

const statusOf = async ({ id }) => (await dispatcher.read(`/teams/${id}`)).status;
const report = ({ id }, status) => dispatcher.do(`/teams/${id}/status`, { status });

it("proposes a neighbour's team only for the incident, and for the time, that it is granted", async () => {
  const location = point(...at(0, 0));
  const team = await formTeam(dispatcher, { location, onRequest: true });
  const [incident, other] = [
    await openIncident(dispatcher, { location }),
    await openIncident(dispatcher, { location }),
  ];
  const offered = async ({ id, actions }) =>
    [
      await dispatcher.read(`/incidents/${id}/proposal`),
      await dispatcher.read(`/actions/${actions[0].id}/candidates`),
    ].flatMap(({ items }) => items.map(({ teamId }) => teamId));
  const request = await dispatcher.create(`/incidents/${incident.id}/requests`, {
    what: "A pump",
    askedOf: "Next region",
    teamIds: [team.id],
  });
  const advance = (state) => dispatcher.post(`/requests/${request.id}/state`, { state });
  expect(await offered(incident)).toEqual([]);
  expect(await refusalOf(advance("arrived"))).toEqual([409, "request-step-impossible"]);
  for (const state of ["granted", "granted", "arrived"]) {
    await advance(state).expect(200);
    expect([await offered(incident), await offered(other)]).toEqual([[team.id, team.id], []]);
  }
  await advance("released").expect(200);
  expect(await offered(incident)).toEqual([]);
});

it("moves a team between sections without changing its status, and tells its phone", async () => {
  const leader = await addUser("field");
  const { incident, team } = await dispatchTeam(dispatcher, { team: { leaderId: leader.id } });
  const path = `/incidents/${incident.id}`;
  const north = await dispatcher.create(`${path}/sections`, { name: "North" });
  const south = await dispatcher.create(`${path}/sections`, { name: "South", talkGroup: "F-2" });
  for (const { id } of [north, south, south])
    await dispatcher.do(`${path}/section-moves`, { sectionId: id, teamIds: [team.id] });
  expect((await dispatcher.read(path)).sections.map(({ teamIds }) => teamIds)).toEqual([[], [team.id]]);
  expect(await leader.read("/field")).toMatchObject({ team: { status: "assigned" }, section: { talkGroup: "F-2" } });
  const stranger = { sectionId: north.id, teamIds: [(await formTeam(dispatcher)).id] };
  expect((await errorOf(dispatcher.post(`${path}/section-moves`, stranger)))[2]).toMatch(/isn't on the incident/);
  await dispatcher.do(`/sections/${south.id}/end`);
  expect((await leader.read("/field")).section).toBeNull();
});

it("relieves a team in one step, and releases it only once its relief is there", async () => {
  const { incident, team, assignment } = await dispatchTeam(dispatcher);
  const path = `/incidents/${incident.id}`;
  await report(team, "on-scene");
  const section = await dispatcher.create(`${path}/sections`, { name: "North" });
  await dispatcher.do(`${path}/section-moves`, { sectionId: section.id, teamIds: [team.id] });
  const [relief, another] = [await formTeam(dispatcher), await formTeam(dispatcher)];
  const relieve = ({ id }) => dispatcher.post(`/assignments/${assignment.id}/relieve`, { teamId: id });
  for (const _ of [1, 2]) await relieve(relief).expect(200);
  expect(await refusalOf(relieve(another))).toEqual([409, "already-relieved"]);
  expect([await statusOf(team), await statusOf(relief)]).toEqual(["on-scene", "assigned"]);
  clock.advance(300);
  await report(relief, "on-scene");
  expect(await statusOf(team)).toBe("available");
  expect(await dispatcher.read(path)).toMatchObject({
    actions: [{ state: "in-progress" }],
    sections: [{ teamIds: [team.id, relief.id] }],
  });
  expect(await refusalOf(relieve(another))).toEqual([409, "assignment-over"]);
});
