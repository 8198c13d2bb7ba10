import { expect, it } from "vitest";
import { dispatchTeam, errorOf, openIncident, point, polygon, refusalOf, square } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { addUser, coordinator, dispatcher, viewer, clock } = await startTestServer();

const onMap = async (incidentId, query = "") =>
  (await viewer.read(`/picture?${query}`)).drawings.filter((drawing) => drawing.incidentId === incidentId);

it("moves, removes and restores a drawing for everyone, and remembers how it was", async () => {
  const { id: incidentId } = await openIncident(dispatcher);
  const feed = await viewer.follow();
  const drawing = await dispatcher.create("/drawings", { type: "gas-leak", geometry: point(5, 52), incidentId });
  const path = `/drawings/${drawing.id}`;
  clock.advance(10);
  await coordinator.patch(path, { geometry: point(5.1, 52) }).expect(200);
  clock.advance(10);
  await coordinator.delete(path).expect(200);
  expect(await refusalOf(coordinator.patch(path, { label: "Gone" }))).toEqual([409, "drawing-removed"]);
  expect((await viewer.read(`/incidents/${incidentId}/drawings`)).items).toMatchObject([{ removedAt: clock.at() }]);
  clock.advance(10);
  await coordinator.do(`${path}/restore`);

  const restored = { type: "gas-leak", geometry: point(5.1, 52), author: "A dispatcher", startedAt: drawing.startedAt };
  expect((await feed.until(({ event }) => event === "drawing.restored")).data).toMatchObject(restored);
  feed.close();
  expect(await onMap(incidentId)).toMatchObject([restored]);
  expect(await onMap(incidentId, `at=${clock.at()}`)).toMatchObject([restored]);
  expect(await onMap(incidentId, `at=${clock.at(-5)}`)).toEqual([]);
  expect(await onMap(incidentId, `at=${clock.at(-25)}`)).toMatchObject([{ geometry: point(5, 52) }]);
});

it("keeps a field user to their own drawings, and a label to its text", async () => {
  const crew = await addUser("field");
  const { id } = await dispatcher.create("/drawings", { type: "label", label: "Here", geometry: point(5, 52) });
  await crew.patch(`/drawings/${id}`, { label: "Mine" }).expect(403);
  expect(await errorOf(dispatcher.patch(`/drawings/${id}`, { label: null }))).toEqual([
    400,
    "label",
    "A label needs its text",
  ]);
});

it("draws a dropped file once, and says what it repaired and skipped", async () => {
  const { id } = await openIncident(dispatcher);
  const feature = (geometry, properties) => ({ type: "Feature", geometry, properties });
  const features = [
    feature(point(5, 52), { type: "Gaslek", name: "Valve" }),
    feature(square(1), { type: "unheard of" }),
    feature(polygon([0, 0], [2, 2], [2, 0], [0, 2]), { name: "Bow tie" }),
    feature(polygon([0, 0], [1, 0], [2, 0]), { name: "Flat" }),
  ];
  const drop = (file) => dispatcher.upload(`/incidents/${id}/drawings`, file);
  const file = JSON.stringify({ type: "FeatureCollection", features });
  expect((await drop(file).expect(200)).body).toMatchObject({
    imported: 3,
    skipped: 1,
    warnings: [
      { message: "“Bow tie”: its outline crossed itself, and was repaired." },
      { message: "“Flat”: skipped. Encloses no area." },
    ],
  });
  expect((await drop(file).expect(200)).body).toMatchObject({ imported: 0, skipped: 4 });
  const kml =
    "<kml><Placemark><name>Hose</name><LineString><coordinates>5,52 5.1,52</coordinates></LineString></Placemark></kml>";
  await drop(kml).expect(200);
  expect((await onMap(id)).map(({ type, label }) => [type, label])).toEqual([
    ["gas-leak", "Valve"],
    ["area", null],
    ["area", "Bow tie"],
    ["line", "Hose"],
  ]);
  expect(await refusalOf(drop("a,b\n1,2"))).toEqual([400, "bad-file"]);
});

it("draws a file once that two desks drop at the same time", async () => {
  const { id } = await openIncident(dispatcher);
  const geometries = Array.from({ length: 30 }, (_, index) => point(5 + index / 100, 52));
  const features = geometries.map((geometry) => ({ type: "Feature", geometry, properties: {} }));
  const file = JSON.stringify({ type: "FeatureCollection", features });
  const drop = async (desk) => (await desk.upload(`/incidents/${id}/drawings`, file).expect(200)).body.imported;
  expect((await Promise.all([drop(dispatcher), drop(coordinator)])).sort()).toEqual([0, 30]);
  expect((await onMap(id)).length).toBe(30);
});

it("refuses a blocked road that is too long to cut the roads with in time", async () => {
  const geometry = { type: "LineString", coordinates: [...Array(200).keys()].map((step) => [5 + (step % 2) / 10, 52]) };
  expect((await errorOf(dispatcher.post("/drawings", { type: "blocked-road", geometry })))[2]).toContain("300 km");
});

it("lets a crew block a road only for its own incident, and only nearby", async () => {
  const crew = await addUser("field");
  const { incident } = await dispatchTeam(dispatcher, { team: { memberIds: [crew.id] } });
  const other = await openIncident(dispatcher);
  const block = (incidentId, geometry = point(5.01, 52)) =>
    crew.post("/drawings", { type: "blocked-road", geometry, incidentId });
  for (const incidentId of [undefined, other.id]) await block(incidentId).expect(403);
  expect((await refusalOf(block(incident.id, point(6, 52))))[1]).toBe("closure-too-far");
  const { id } = (await block(incident.id).expect(201)).body;
  expect((await refusalOf(crew.patch(`/drawings/${id}`, { geometry: point(6, 52) })))[1]).toBe("closure-too-far");
});

it("makes one closure when the roads of a contour are closed twice", async () => {
  const { id: incidentId } = await openIncident(dispatcher);
  const closure = { type: "blocked-road", geometry: square(1), label: "Cloud, possible death", incidentId };
  const first = await coordinator.create("/drawings", closure);
  expect((await coordinator.create("/drawings", closure)).id).toBe(first.id);
  expect(await onMap(incidentId)).toHaveLength(1);
});
