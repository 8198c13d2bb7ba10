import { afterEach, describe, expect, it } from "vitest";
import { errorOf, formTeam, openIncident, openTree, point, refusalOf, square } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { dispatcher, viewer, clock } = await startTestServer();

const declare = (fields) => dispatcher.create("/surges", { name: "Storm", callTypes: ["fallen-tree"], ...fields });
const surgeOf = async ({ id }) => (await dispatcher.read(`/incidents/${id}`)).surgeId;

afterEach(async () => {
  const { surges, actions, incidents } = await dispatcher.read("/picture");
  for (const { id } of surges) await dispatcher.do(`/surges/${id}/end`);
  for (const { id, endedAt } of actions) if (!endedAt) await dispatcher.do(`/actions/${id}/cancel`, {});
  for (const { id } of incidents) await dispatcher.do(`/incidents/${id}/close`);
});

describe("a surge", () => {
  it("gathers the open and the new incidents of its types, until it ends", async () => {
    const [before, fire] = [await openTree(dispatcher), await openIncident(dispatcher, { type: "house-fire" })];
    clock.advance(60);
    const { id } = await declare();
    const during = await openTree(dispatcher);
    const whileRunning = clock.at();
    clock.advance(60);
    await dispatcher.do(`/surges/${id}/end`);
    await dispatcher.do(`/surges/${id}/end`);
    const after = await openTree(dispatcher);
    expect(await Promise.all([before, fire, during, after].map(surgeOf))).toEqual([id, null, id, null]);
    expect((await viewer.read("/picture")).surges).toEqual([]);
    expect((await viewer.read(`/picture?at=${whileRunning}`)).surges).toMatchObject([{ id, endedAt: null }]);
  });

  it("keeps to its area, and follows a change of an incident's type or of its own types", async () => {
    const { id } = await declare({ geometry: square(10) });
    const inside = await openTree(dispatcher, { location: point(5.005, 52.005) });
    const outside = await openTree(dispatcher, { location: point(5.05, 52.005) });
    expect([inside.surgeId, outside.surgeId]).toEqual([id, null]);
    await dispatcher.patch(`/incidents/${inside.id}`, { type: "flooding" }).expect(200);
    expect(await surgeOf(inside)).toBeNull();
    await dispatcher.patch(`/surges/${id}`, { callTypes: ["flooding"] }).expect(200);
    expect(await surgeOf(inside)).toBe(id);
  });

  it("is refused for an unknown type, and to a viewer", async () => {
    const body = { name: "Storm", callTypes: ["meteor"] };
    expect((await errorOf(dispatcher.post("/surges", body))).slice(0, 1)).toEqual([400]);
    expect(await refusalOf(viewer.post("/surges", body))).toEqual([403, "forbidden"]);
  });

  it("reports its jobs by type and hour, their waits and the hours worked", async () => {
    const { id } = await declare({ callTypes: ["fallen-tree", "flooding"] });
    const [tree] = [await openTree(dispatcher), await openTree(dispatcher)];
    const team = await formTeam(dispatcher, { type: "civil-defence-crew" });
    clock.advance(600);
    await dispatcher.create(`/actions/${tree.actions[0].id}/assignments`, { teamId: team.id });
    clock.advance(3600);
    await dispatcher.do(`/actions/${tree.actions[0].id}/finish`, { result: "resolved" });
    await openTree(dispatcher, { type: "flooding" });

    const report = await viewer.read(`/surges/${id}/report`);
    expect(report).toMatchObject({
      overall: { jobs: 3, open: 3, served: 1, medianWaitSeconds: 600 },
      byType: [
        { key: "fallen-tree", jobs: 2, longestWaitSeconds: 600 },
        { key: "flooding", jobs: 1, longestWaitSeconds: null },
      ],
      byHour: [{ jobs: 2 }, { jobs: 1 }],
      teams: [{ teamId: team.id, jobs: 1, workedSeconds: 3600 }],
    });
    expect(report.byHour[0].key).toMatch(/T\d\d:00:00\.000Z$/);
  });
});

describe("a waiting call", () => {
  it("has the priority and services of its type's plan, and is urgent without a type", async () => {
    const rankOf = async (type) => {
      const { priority, services } = await dispatcher.create("/calls", { type });
      return [priority, services];
    };
    expect(await rankOf("resuscitation")).toEqual(["A0", expect.arrayContaining(["medical"])]);
    expect(await rankOf("fallen-tree")).toEqual(["P2", ["civil-defence"]]);
    expect(await rankOf(undefined)).toEqual(["P1", []]);
    expect((await viewer.read("/picture")).calls.map(({ priority }) => priority)).toEqual(["A0", "P2", "P1"]);
  });
});
