import { describe, expect, it } from "vitest";
import { dispatchTeam, errorOf, formTeam, openIncident, openTree, point, refusalOf } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer, clock } = await startTestServer();
await admin
  .upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [0, 0], [25, 0], [50, 0]]] }))
  .expect(200);
const location = point(...at(0, 0));

const treeAction = async (fields) => (await openTree(dispatcher, fields)).actions[0];
const forAll = async (command, actions, body) =>
  (await dispatcher.do(`/actions/${command}`, { actionIds: actions.map(({ id }) => id), ...body })).items;
const inMinutes = (minutes) => clock.at(minutes * 60);

describe("holding", () => {
  it("holds what is pending, leaves what a colleague has served, and hides the reason from a viewer", async () => {
    const [tree, { action: served }] = [await treeAction(), await dispatchTeam(dispatcher)];
    const until = inMinutes(60);
    expect(await forAll("hold", [tree, served], { reason: "Too windy", until })).toMatchObject([
      { state: "pending", heldUntil: until, holdReason: "Too windy" },
      { state: "in-progress", heldAt: null },
    ]);
    expect(JSON.stringify(await viewer.read("/picture"))).not.toContain("Too windy");
    expect(await refusalOf(dispatcher.post(`/actions/${served.id}/hold`, { reason: "Late" }))).toEqual([
      409,
      "action-not-pending",
    ]);
    expect(await errorOf(dispatcher.post(`/actions/${tree.id}/hold`, { reason: "x", until: inMinutes(-1) }))).toEqual([
      400,
      "until",
      "Must be later than the start of the hold",
    ]);
  });

  it("proposes no team for it, until it is released, made more urgent or given a team", async () => {
    const team = await formTeam(dispatcher, { type: "civil-defence-crew", location });
    const plan = {
      location,
      actions: [{ kind: "civil-defence", priority: "P3", needs: [{ type: team.type, count: 1 }] }],
    };
    const trees = [await treeAction(plan), await treeAction(), await treeAction()];
    const proposed = async () => (await dispatcher.read(`/incidents/${trees[0].incidentId}/proposal`)).items.length;
    await forAll("hold", trees, { reason: "Dark" });
    expect(await proposed()).toBe(0);
    await forAll("release", [trees[0]]);
    expect(await proposed()).toBe(1);
    await forAll("priority", [trees[1]], { priority: "P1" });
    await dispatcher.create(`/actions/${trees[2].id}/assignments`, { teamId: team.id });
    const { actions } = await dispatcher.read("/picture");
    expect(trees.map(({ id }) => actions.find((each) => each.id === id).heldAt)).toEqual([null, null, null]);
  });
});

describe("another priority or service", () => {
  it("gives each action the priority of its own scale that is as urgent", async () => {
    const { actions } = await openIncident(dispatcher, { actions: [{ kind: "fire" }, { kind: "medical-road" }] });
    expect((await forAll("priority", actions, { priority: "P2" })).map(({ priority }) => priority)).toEqual([
      "P2",
      "A2",
    ]);
  });

  it("keeps the urgency of 200 jobs that go to another service, also when done twice", async () => {
    const trees = await Promise.all(Array.from({ length: 200 }, () => treeAction()));
    for (const _ of [1, 2]) {
      const given = await forAll("transfer", trees, { service: "fire" });
      expect(given.map(({ kind, priority }) => `${kind} ${priority}`)).toEqual(trees.map(() => "fire P3"));
    }
    const { items: log } = await dispatcher.read(`/incidents/${trees[0].incidentId}/log`);
    expect(log.filter(({ event }) => event === "action.transferred")).toHaveLength(1);
  });
});
