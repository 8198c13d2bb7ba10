import { describe, expect, it } from "vitest";
import { errorOf, formTeam, openIncident, point, polygon, refusalOf } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { addUser, admin, coordinator, dispatcher, viewer, clock, db } = await startTestServer();

const begin = (fields) => coordinator.create("/plans", { name: "Works", location: point(5, 52), ...fields });
const add = ({ id }, item) => coordinator.create(`/plans/${id}/items`, item);
const block = (x, size = 1) => polygon([x, 0], [x + size, 0], [x + size, size], [x, size]);
const idsAt = async (client, query) => (await client.read(`/plans?${query}`)).items.map(({ id }) => id);

describe("crews and dispatchers", () => {
  const PAST = ["2001-01-01", "2002-01-01"];
  const FUTURE = ["2101-01-01", "2102-01-01"];
  const cases = ["draft", "in-use", "archived"].flatMap((status) =>
    [null, PAST[0], FUTURE[0]].flatMap((validFrom) =>
      [null, PAST[1], FUTURE[1]].map((validTo) => ({ status, validFrom, validTo })),
    ),
  );

  it.each(cases)("see a plan that is $status from $validFrom to $validTo only if it is current", async (fields) => {
    const location = point(6 + cases.indexOf(fields) / 10, 52);
    if (fields.validFrom === FUTURE[0] && fields.validTo === PAST[1])
      return expect((await errorOf(coordinator.post("/plans", { name: "Never", location, ...fields })))[1]).toBe(
        "validTo",
      );
    const { id, current } = await begin({ ...fields, location });
    const isSeen = fields.status === "in-use" && fields.validFrom !== FUTURE[0] && fields.validTo !== PAST[1];
    const expected = isSeen ? [id] : [];
    const near = `near=${location.coordinates}`;
    expect(current).toBe(isSeen);
    expect(await idsAt(coordinator, near)).toEqual([id]);
    expect(await idsAt(coordinator, `${near}&current=true`)).toEqual(expected);
    expect(await idsAt(dispatcher, near)).toEqual(expected);
    expect(await idsAt(dispatcher, `${near}&current=false`)).toEqual([]);
    await viewer.get(`/plans/${id}`).expect(isSeen ? 200 : 404);
    expect(await db("vehicle.plans").where({ id }).pluck("id")).toEqual(expected);
  });

  it("see it from its first instant, and through its last day in the centre's zone", async () => {
    const plan = await begin({ status: "in-use", validFrom: clock.at(10), validTo: "2026-03-01" });
    expect(plan).toMatchObject({ current: false, validTo: "2026-03-01T23:00:00.000Z" });
    for (const [seconds, status] of [
      [10, 200],
      [11 * 3600 - 11, 200],
      [1, 404],
    ]) {
      clock.advance(seconds);
      await dispatcher.get(`/plans/${plan.id}`).expect(status);
    }
  });
});

describe("the footprint", () => {
  const footprintOf = async ({ id }) => {
    const { footprint } = await coordinator.read(`/plans/${id}`);
    const lons = footprint?.coordinates.flat(2).map(([lon]) => lon);
    return footprint && [footprint.coordinates.length, Math.min(...lons), Math.max(...lons)];
  };

  it("is the terrain where there is one, else the buildings, after every change", async () => {
    const plan = await begin();
    expect(await footprintOf(plan)).toBeNull();
    expect(await refusalOf(coordinator.post(`/plans/${plan.id}/terrain`))).toEqual([409, "no-building"]);
    const terrain = await add(plan, { kind: "terrain", geometry: block(-1, 9) });
    expect(await footprintOf(plan)).toEqual([1, 4.999, 5.008]);
    const first = await add(plan, { kind: "building", geometry: block(0) });
    await add(plan, { kind: "building", geometry: block(3) });
    expect(await footprintOf(plan)).toEqual([1, 4.999, 5.008]);
    await coordinator.delete(`/plan-items/${terrain.id}`).expect(200);
    expect(await footprintOf(plan)).toEqual([2, 5, 5.004]);
    await coordinator
      .put(`/plan-items/${first.id}`, { kind: "building", geometry: polygon([2, 0], [3, 1], [3, 0], [2, 1]) })
      .expect(200);
    expect((await footprintOf(plan))[1]).toBe(5.002);
  });

  it("can be the building plus a margin in metres, and counts for what is near", async () => {
    const plan = await begin({ status: "in-use", location: point(5.5, 52) });
    await add(plan, { kind: "building", geometry: block(500) });
    const METRES_PER_DEGREE = 68_677;
    for (const terrainMarginM of [100, 250]) {
      await admin.patch("/settings", { terrainMarginM }).expect(200);
      await coordinator.do(`/plans/${plan.id}/terrain`);
      expect((5.5 - (await footprintOf(plan))[1]) * METRES_PER_DEGREE).toBeCloseTo(terrainMarginM, -0.5);
    }
    const west = (metres) => `near=${5.5 - metres / METRES_PER_DEGREE},52`;
    expect((await dispatcher.read(`/plans?${west(340)}`)).items).toMatchObject([
      { id: plan.id, distanceM: expect.closeTo(90, -0.5) },
    ]);
    expect(await idsAt(dispatcher, west(360))).toEqual([]);
  });

  it("is offered from the map's nearest building", async () => {
    const house = (x) => [{ building: "yes" }, [x, 0], [x + 0.2, 0], [x + 0.2, 0.2], [x, 0.2], [x, 0]];
    await admin
      .upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [0, -1], [9, -1]], house(1), house(2)] }))
      .expect(200);
    const { building } = await coordinator.read(`/buildings/nearest?location=${at(1.7, 0.1)}`);
    expect(building.distanceM).toBe(33);
    expect(building.geometry.coordinates[0]).toContainEqual(at(2, 0));
    expect(await coordinator.read(`/buildings/nearest?location=${at(5, 0)}`)).toEqual({ building: null });
  });
});

it("keeps a thing on a floor that the plan has, basements included", async () => {
  const plan = await begin();
  const valve = { kind: "symbol", type: "gas-valve", floor: -1, geometry: point(5, 52) };
  expect(await errorOf(coordinator.post(`/plans/${plan.id}/items`, valve))).toEqual([
    400,
    "floor",
    "The plan has no floor -1",
  ]);
  const basement = await add(plan, { kind: "floor", floor: -1, geometry: block(0) });
  await add(plan, valve);
  expect(await refusalOf(coordinator.delete(`/plan-items/${basement.id}`))).toEqual([409, "floor-in-use"]);
  expect((await errorOf(coordinator.post(`/plans/${plan.id}/items`, { ...valve, type: "access-route" })))[2]).toBe(
    "Expected a LineString",
  );
  await coordinator.patch(`/plans/${plan.id}`, { status: "archived" }).expect(200);
  expect(await refusalOf(coordinator.delete(`/plans/${plan.id}`))).toEqual([409, "plan-not-draft"]);
});

it("gives vehicles damage circles that are true in metres", async () => {
  const plan = await begin({ status: "in-use", location: point(4, 52) });
  await add(plan, {
    kind: "substance",
    unNumber: "1005",
    geometry: point(4, 52),
    circles: [{ radiusM: 200, kind: "heavy" }],
  });
  const [{ area }] = await db("vehicle.damageCircles")
    .where({ planId: plan.id })
    .select(db.raw("st_area(geometry::geography) as area"));
  expect(area / (Math.PI * 200 ** 2)).toBeCloseTo(1, 2);
});

it("shows private information to the desk and the crew that is sent, audits each look, and lets it out nowhere else", async () => {
  const SECRET = "code 90817";
  const location = point(3, 52);
  const contacts = [{ role: "Porter", phone: "000 0101" }];
  const feed = await viewer.follow();
  const plan = await begin({ name: "Vault", status: "in-use", location, contacts, privateInfo: { door: SECRET } });
  const path = `/plans/${plan.id}/private-info`;
  const member = await addUser("field", "The driver");
  const team = await formTeam(dispatcher, { memberIds: [member.id] });
  await viewer.get(path).expect(403);
  expect(await refusalOf(member.get(path))).toEqual([403, "not-your-plan"]);

  const { actions } = await openIncident(dispatcher, { location });
  await dispatcher.create(`/actions/${actions[0].id}/assignments`, { teamId: team.id });
  expect(await member.read(path)).toEqual({ privateInfo: { door: SECRET } });
  for (const _ of [1, 2]) await dispatcher.get(path).set("idempotency-key", "the same").expect(200);
  expect(
    (await coordinator.read(`/plans/${plan.id}/private-looks`)).items.map(({ actor, changed }) => [actor, changed]),
  ).toEqual([
    ["A dispatcher", false],
    ["A dispatcher", false],
    ["The driver", false],
    ["A coordinator", true],
  ]);

  const { job } = await member.read("/field");
  expect(job.plans).toMatchObject([{ name: "Vault", hasPrivateInfo: true, contacts }]);
  await feed.until(({ entity }) => entity === "assignment");
  const seenByViewer = JSON.stringify([feed.messages, await viewer.read(`/plans/${plan.id}`)]);
  expect(seenByViewer).not.toMatch(/000 0101|secret\./);
  const views = await Promise.all(["journal", "vehicle.plans", "idempotencyKeys"].map((table) => db(table)));
  const exported = (await coordinator.get("/plans.geojson").buffer().expect(200)).text;
  expect(exported).toContain("Vault");
  expect(JSON.stringify([plan, job, views, exported, seenByViewer])).not.toContain(SECRET);

  await coordinator
    .patch(`/plans/${plan.id}`, { privateInfo: JSON.parse(`${"[".repeat(30)}${"]".repeat(30)}`) })
    .expect(400);
  expect((await coordinator.patch(`/plans/${plan.id}`, { privateInfo: null })).body.hasPrivateInfo).toBe(false);
});

it("takes the things on a floor along when it is renumbered", async () => {
  const plan = await begin();
  const floor = { kind: "floor", floor: 1, geometry: block(0) };
  const { id } = await add(plan, floor);
  await add(plan, { kind: "substance", unNumber: "1005", floor: 1, geometry: point(5, 52) });
  await coordinator.put(`/plan-items/${id}`, { ...floor, floor: 2 }).expect(200);
  expect((await coordinator.read(`/plans/${plan.id}`)).items.map((item) => item.floor)).toEqual([2, 2]);
});
