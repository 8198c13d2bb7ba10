import { expect, it } from "vitest";
import { errorOf, formTeam, openIncident, point, polygon, square } from "../../testing/factories.ts";
import { osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, coordinator, dispatcher, viewer, clock, db } = await startTestServer();

const begin = async () => `/incidents/${(await openIncident(dispatcher, { startedAt: clock.at(-3600) })).id}`;
const draw = (path, geometry, fields) => coordinator.post(`${path}/areas`, { kind: "affected", geometry, ...fields });
const areasOf = async (path, query = "") => (await viewer.read(`${path}?${query}`)).areas;
const contentsOf = (geometry) => viewer.do("/area-contents", { geometry });

it("holds each version until the next, and an empty shape ends the area", async () => {
  const path = await begin();
  await draw(path, square(2), { observedAt: clock.at(-600) }).expect(201);
  await draw(path, square(1), { observedAt: clock.at(-1200) }).expect(201);
  expect(await areasOf(path, `at=${clock.at(-1201)}`)).toEqual({});
  expect(await areasOf(path, `at=${clock.at(-601)}`)).toEqual({ affected: square(1) });
  expect(await areasOf(path)).toEqual({ affected: square(2) });

  await draw(path, null, { observedAt: clock.at(-600), withdrawn: true }).expect(201);
  expect(await areasOf(path)).toEqual({ affected: square(1) });
  await draw(path, { type: "Polygon", coordinates: [] }).expect(201);
  expect(await areasOf(path)).toEqual({});
  expect((await viewer.read(path)).areaHistory).toHaveLength(4);
});

it("gives the threatened area, and no other, a period", async () => {
  const path = await begin();
  const period = { expectedFrom: clock.at(600), expectedTo: clock.at(3600) };
  expect((await draw(path, square(3), { kind: "threatened", ...period })).body).toMatchObject(period);
  expect((await errorOf(draw(path, square(3), period)))[1]).toBe("expectedFrom");
  const backwards = draw(path, square(3), { kind: "threatened", ...period, expectedTo: clock.at(60) });
  expect(await errorOf(backwards)).toEqual([400, "expectedTo", "Must lie after its start"]);
});

const BOW_TIE = polygon([0, 0], [2, 2], [2, 0], [0, 2]);

it("stores a self-crossing outline as what it encloses, in an area and in a drawing", async () => {
  const area = (await draw(await begin(), BOW_TIE).expect(201)).body;
  const drawing = await dispatcher.create("/drawings", { type: "area", geometry: BOW_TIE });
  const edited = (await dispatcher.patch(`/drawings/${drawing.id}`, { geometry: BOW_TIE }).expect(200)).body;
  for (const stored of [area, drawing, edited]) {
    expect(stored).toMatchObject({ repaired: true, geometry: { type: "MultiPolygon", coordinates: { length: 2 } } });
  }
  const half = await contentsOf(area.geometry);
  const whole = await contentsOf(square(2));
  expect(half.areaM2 / whole.areaM2).toBeCloseTo(0.5, 3);
  expect(JSON.stringify(await db("journal"))).not.toContain(JSON.stringify(BOW_TIE.coordinates));
});

it("refuses an outline that can't be repaired, with the reason", async () => {
  const path = await begin();
  const star = [...Array(401).keys()].map((step) =>
    [Math.cos, Math.sin].map((of) => 5 * of((step * 400 * Math.PI) / 401)),
  );
  for (const [geometry, reason] of [
    [polygon([0, 0], [1, 0], [2, 0]), "Encloses no area"],
    [polygon([0, 0], [1.1, 0.7], [3.3, 2.1]), "Encloses no area"],
    [polygon(...star), "Crosses itself more than 100 times"],
    [polygon([0, 0], [100_000, 0], [0, 1]), "Spans 90 degrees"],
    [point(5, 52), "Expected a Polygon"],
  ]) {
    expect(await errorOf(draw(path, geometry))).toEqual([400, "geometry", expect.stringContaining(reason)]);
  }
});

it("tells an area's size and what lies in it, but not what lies in its hole", async () => {
  const house = (number, spot) => [{ "addr:street": "Main Street", "addr:housenumber": number }, spot];
  const nodes = [
    house(1, [1, 1]),
    house(2, [9, 9]),
    house(3, [5, 5]),
    house(4, [11, 1]),
    [{ amenity: "school", name: "In" }, [2, 2]],
  ];
  await admin
    .upload("/imports/map", osmXml({ nodes, ways: [[{ highway: "residential" }, [0, 0], [10, 0]]] }))
    .expect(200);
  await admin.create("/places", { name: "Tanks", type: "risk-object", location: point(10.003, 0.003) });
  await admin.create("/places", { name: "Tap", type: "hydrant", location: point(10.003, 0.003) });
  const team = await formTeam(dispatcher, { location: point(10.001, 0.002) });
  const ring = (from, to) =>
    [
      [from, from],
      [to, from],
      [to, to],
      [from, to],
      [from, from],
    ].map(([x, y]) => [10 + x / 1000, y / 1000]);

  expect(await contentsOf({ type: "Polygon", coordinates: [ring(0, 10), ring(4, 6)] })).toMatchObject({
    // A thousandth of a degree on the equator is 111.319 m to the east and 110.574 m to the north.
    areaM2: expect.closeTo(96 * 111.319 * 110.574, -2),
    addresses: 2,
    places: [
      { name: "In", concern: "vulnerable" },
      { name: "Tanks", concern: "risk" },
    ],
    teams: [{ id: team.id }],
  });
});
