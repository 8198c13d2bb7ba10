import { describe, expect, it } from "vitest";
import { openIncident, openTree, point } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { dispatcher, coordinator, viewer, clock } = await startTestServer();

const call = await dispatcher.create("/calls", {
  type: "house-fire",
  location: point(5, 52),
  caller: { name: "Q. Oefenaar" },
  description: "A greenhouse is burning behind the bakery",
});
const fire = await openIncident(dispatcher, { type: "house-fire", address: "Molenweg 3", callIds: [call.id] });
await coordinator.create(`/incidents/${fire.id}/grip`, { level: 2, reason: "It spreads" });
clock.advance(3600);
const later = clock.at();
const surge = await dispatcher.create("/surges", { name: "Storm", callTypes: ["fallen-tree"] });
const tree = await openTree(dispatcher);

describe("the list of incidents", () => {
  const listed = async (query, client = dispatcher) =>
    (await client.read(`/incidents?${query}`)).items.map(({ id }) => id);

  it.each([
    ["q=molenweg", [fire.id]],
    ["q=bakery greenhouse", [fire.id]],
    ["q=100%25", []],
    [`from=${later}`, [tree.id]],
    [`to=${later}`, [fire.id]],
    ["type=fallen-tree", [tree.id]],
    ["service=fire", [fire.id]],
    ["grip=2", [fire.id]],
    ["grip=3", []],
    [`surge=${surge.id}`, [tree.id]],
    [`surge=${surge.id}&service=fire`, []],
  ])("is filtered by %s", async (query, ids) => expect(await listed(query)).toEqual(ids));

  it("doesn't let a viewer find one by what a viewer may not read", async () => {
    expect([await listed("q=bakery", viewer), await listed("q=oefenaar", viewer)]).toEqual([[], []]);
  });
});

it("finds a waiting call, a caller's name and words of a description, for those who may read them", async () => {
  const waiting = await dispatcher.create("/calls", { description: "A trampoline lies on the tracks" });
  const found = async (q, client = dispatcher) => (await client.read(`/search?q=${q}`)).items;
  expect(await found("trampoline")).toMatchObject([{ callId: waiting.id, description: waiting.description }]);
  expect(await found("oefenaar")).toMatchObject([{ incidentId: fire.id, callerName: "Q. Oefenaar" }]);
  expect([await found("trampoline", viewer), await found("oefenaar", viewer)]).toEqual([[], []]);
});

it("opens an incident on a rough area, which calls from within it match, until its place is sure", async () => {
  const { id, roughRadiusM } = await openIncident(dispatcher, {
    type: "missing-person",
    location: point(6, 52),
    roughRadiusM: 5000,
  });
  const second = await dispatcher.create("/calls", { type: "missing-person", location: point(6.06, 52) });
  expect(roughRadiusM).toBe(5000);
  expect((await dispatcher.read(`/calls/${second.id}/matches`)).items).toMatchObject([{ incidentId: id }]);
  expect((await dispatcher.patch(`/incidents/${id}`, { location: point(6.01, 52) })).body.roughRadiusM).toBeNull();
});
