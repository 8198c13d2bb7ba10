import { regionTestOf } from "@gripboard/contract";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  dispatchTeam,
  errorOf,
  formTeam,
  openIncident,
  point,
  polygon,
  refusalOf,
  square,
} from "../../testing/factories.ts";
import { clientFor, startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, dispatcher, viewer, clock } = server;

const addRegion = (shape, fields = {}) => admin.create("/regions", { name: "A region", shape, ...fields });
const addDivision = (name, fields = {}) => admin.create("/divisions", { name, ...fields });
const edit = async (path, body) => (await admin.patch(path, body).expect(200)).body;
const idsIn = async (path) => (await viewer.read(path)).items.map(({ id }) => id);
const holds = async (region, incident) => (await idsIn(`/incidents?region=${region.id}`)).includes(incident.id);

/** A square of one degree, with its south-west corner here. */
const degree = (lon, lat) => ({
  type: "Polygon",
  coordinates: [
    [
      [lon, lat],
      [lon + 1, lat],
      [lon + 1, lat + 1],
      [lon, lat + 1],
      [lon, lat],
    ],
  ],
});

describe("a region", () => {
  it("follows a thing that moves, and its own border", async () => {
    const region = await addRegion({ geometry: degree(10, 10) });
    const incident = await openIncident(dispatcher, { location: point(10.5, 10.5) });
    const before = clock.advance(60);
    expect(await holds(region, incident)).toBe(true);
    clock.advance(60);
    await edit(`/incidents/${incident.id}`, { location: point(11.5, 10.5) });
    expect(await holds(region, incident)).toBe(false);
    expect(await idsIn(`/incidents?region=${region.id}&at=${before}`)).toEqual([incident.id]);
    await edit(`/regions/${region.id}`, { shape: { geometry: degree(11, 10) } });
    expect(await holds(region, incident)).toBe(true);
  });

  it("measures its radius in metres", async () => {
    // At 60° north, 0.02° of longitude is 1,112 m.
    const incident = await openIncident(dispatcher, { location: point(20.02, 60) });
    const region = await addRegion({ location: point(20, 60), radiusM: 1100 });
    expect(await holds(region, incident)).toBe(false);
    await edit(`/regions/${region.id}`, { shape: { location: point(20, 60), radiusM: 1125 } });
    expect(await holds(region, incident)).toBe(true);
  });

  it("of a division takes all below it, by boundary or by choice, and follows a new parent", async () => {
    const state = await addDivision("State");
    const other = await addDivision("Other state");
    const county = await addDivision("County", { parentId: state.id, geometry: degree(30, 10) });
    const hamlet = await addDivision("Hamlet", { parentId: county.id });
    const region = await addRegion({ divisionId: state.id });
    const inside = await openIncident(dispatcher, { location: point(30.5, 10.5) });
    const chosen = await openIncident(dispatcher, { location: point(35, 15), divisionId: hamlet.id });
    expect(await idsIn(`/incidents?region=${region.id}`)).toEqual([chosen.id, inside.id]);
    await edit(`/divisions/${county.id}`, { parentId: other.id });
    expect(await idsIn(`/incidents?region=${region.id}`)).toEqual([]);

    expect(await refusalOf(admin.patch(`/divisions/${other.id}`, { parentId: hamlet.id }))).toEqual([
      409,
      "division-cycle",
    ]);
    for (const { id } of [state, county, hamlet])
      expect(await refusalOf(admin.delete(`/divisions/${id}`))).toEqual([409, "still-in-use"]);
  });

  it("may be a group of groups, and never its own member", async () => {
    const a = await addRegion({ geometry: degree(40, 10) });
    const b = await addRegion({ geometry: degree(42, 10) });
    const inner = await addRegion({ regionIds: [a.id] });
    const outer = await addRegion({ regionIds: [inner.id] });
    const incident = await openIncident(dispatcher, { location: point(42.5, 10.5) });
    expect(await holds(outer, incident)).toBe(false);
    await edit(`/regions/${inner.id}`, { shape: { regionIds: [a.id, b.id] } });
    expect([await holds(outer, incident), await holds(b, incident)]).toEqual([true, true]);

    for (const { id } of [outer, inner, a])
      expect(await refusalOf(admin.patch(`/regions/${a.id}`, { shape: { regionIds: [id] } }))).toEqual([
        409,
        "region-cycle",
      ]);
    expect(await refusalOf(admin.delete(`/regions/${inner.id}`))).toEqual([409, "still-in-use"]);
    await admin.delete(`/regions/${outer.id}`).expect(200);
    await viewer.get(`/incidents?region=${outer.id}`).expect(404);
  });

  it("has one shape, a label if it is in the menu, and a border that is repaired", async () => {
    const add = (body) => errorOf(admin.post("/regions", { name: "Wrong", ...body }));
    expect(await add({ shape: { location: point(5, 52) } })).toEqual([
      400,
      "shape",
      expect.stringContaining("radiusM"),
    ]);
    expect((await add({ shape: { geometry: point(5, 52) } }))[1]).toBe("shape.geometry");
    expect((await add({ shape: { geometry: polygon([0, 0], [1, 1], [2, 2]) } }))[2]).toBe("Encloses no area");
    expect((await add({ shape: { geometry: square(1) }, inMenu: true }))[1]).toBe("label");
    const bowTie = await addRegion({ geometry: polygon([0, 0], [2, 2], [2, 0], [0, 2]) });
    expect(bowTie).toMatchObject({ repaired: true, shape: { geometry: { type: "MultiPolygon" } } });
  });

  it("holds the same in the browser as in the database", async () => {
    const zigzag = Array.from({ length: 200 }, (_, index) => [50 + index / 200, 10.5 + (index % 7) / 15]);
    const hole = [
      [50.2, 10.1],
      [50.4, 10.1],
      [50.3, 10.3],
      [50.2, 10.1],
    ];
    const border = await addRegion({
      geometry: { type: "Polygon", coordinates: [[[50, 10], ...zigzag, [51, 10], [50, 10]], hole] },
    });
    const circle = await addRegion({ location: point(51, 11), radiusM: 30_000 });
    const { id, reach } = await addRegion({ regionIds: [border.id, circle.id] });
    const spots = fc.sample(fc.noBias(fc.tuple(fc.nat(1e6), fc.nat(1e6))), { seed: 112, numRuns: 400 });
    await admin.upload(
      "/imports/places?type=hydrant",
      `x,y\n${spots.map(([x, y]) => `${50 + x / 8e5},${10 + y / 8e5}\n`).join("")}`,
    );
    const { items } = await viewer.read("/places?type=hydrant&limit=1000");
    const held = items.filter(regionTestOf(reach)).map((place) => place.id);
    expect(held.length).toBeGreaterThan(100);
    expect(held.length).toBeLessThan(300);
    expect(await idsIn(`/places?type=hydrant&limit=1000&region=${id}`)).toEqual(held);
  });
});

it("filters the picture, search and statistics, and never the teams on offer", async () => {
  const { id } = await addRegion({ geometry: degree(60, 10) });
  const inside = point(60.99, 10.5);
  const outside = point(61.01, 10.5);
  const helped = await dispatchTeam(dispatcher, { title: "Barn here", location: inside, team: { location: outside } });
  const there = await openIncident(dispatcher, { title: "Barn there", location: outside });
  const own = await formTeam(dispatcher, { location: inside });
  const neighbour = await formTeam(dispatcher, { location: outside });
  const calls = [];
  for (const location of [inside, undefined, outside]) calls.push((await dispatcher.create("/calls", { location })).id);

  const shown = async (list) => (await viewer.read(`/picture?region=${id}`))[list].map((each) => each.id);
  expect(await shown("incidents")).toEqual([helped.incident.id]);
  expect(await shown("actions")).toEqual([helped.action.id]);
  expect(await shown("calls")).toEqual(calls.slice(0, 2));
  expect(await shown("teams")).toEqual([helped.team.id, own.id]);
  expect(await idsIn(`/teams?region=${id}`)).toEqual([own.id]);
  const found = async (q) => (await viewer.read(`/search?q=${q}&region=${id}`)).items.map(({ title }) => title);
  expect([await found("barn"), await found(there.id)]).toEqual([["Barn here"], ["Barn there"]]);
  expect((await viewer.read(`/response-times?region=${id}`)).overall.calls).toBe(1);
  expect(
    (await dispatcher.read(`/actions/${helped.action.id}/candidates`)).items.map(({ teamId }) => teamId),
  ).toContain(neighbour.id);

  await dispatcher.do(`/teams/${own.id}/positions`, [{ location: outside, observedAt: clock.advance(600) }]);
  expect(await shown("teams")).toEqual([helped.team.id]);
});

it("applies its rules to places and departments, and to an incident only when that is closed", async () => {
  const province = await addDivision("Province", { geometry: degree(70, 10) });
  const town = await addDivision("Town", { parentId: province.id });
  const region = await addRegion(
    { divisionId: province.id },
    { levels: ["Province", "Municipality"], parentRequired: true },
  );
  const place = { type: "school", location: point(70.5, 10.5) };
  const earlier = await admin.create("/places", place);
  await edit(`/regions/${region.id}`, { strict: true });

  expect(await refusalOf(admin.post("/places", place))).toEqual([409, "division-required"]);
  expect(await refusalOf(admin.post("/places", { ...place, divisionId: province.id }))).toEqual([
    409,
    "division-too-high",
  ]);
  const department = { code: "D", name: "D", service: "fire", divisionId: province.id };
  expect(await refusalOf(admin.post("/departments", department))).toEqual([409, "division-too-high"]);
  await admin.create("/places", { ...place, divisionId: town.id });
  await admin.create("/places", { ...place, location: point(75, 15) });
  await edit(`/places/${earlier.id}`, { name: "Still editable" });
  const { body } = await admin.upload(
    "/imports/places?type=school",
    "name,x,y,division\nA,70.1,10.1,\nB,70.2,10.2,town\n",
  );
  expect(body).toMatchObject({
    imported: 1,
    warnings: [{ row: 2, message: expect.stringContaining("must lie in a division") }],
  });

  const { id } = await openIncident(dispatcher, { location: place.location, actions: [] });
  expect(await refusalOf(dispatcher.post(`/incidents/${id}/close`))).toEqual([409, "division-required"]);
  await edit(`/incidents/${id}`, { divisionId: town.id });
  await dispatcher.do(`/incidents/${id}/close`);
});

it("gives the map of the chosen region, else the user's, else the site's, and forgets the choice at sign-out", async () => {
  const mapAt = (lon, layers) => ({ view: { location: point(lon, 52), zoom: 12 }, layers });
  const account = { username: "mapper", password: "correct horse" };
  await admin.create("/users", { ...account, name: "Mapper", role: "viewer" });
  async function signIn() {
    const [cookie] = (await server.anonymous.post("/sign-in", account)).headers["set-cookie"];
    return clientFor(server.url, { cookie: cookie.split(";")[0], origin: server.url });
  }
  const user = await signIn();
  const change = async (body) => (await user.patch("/view", body).expect(200)).body;
  const region = await addRegion({ geometry: square(1) }, { label: "Here", inMenu: true, map: mapAt(3, ["water"]) });
  await user.patch("/view", { regionId: region.id }).expect(400);

  await edit("/settings", { regionsMenu: true, regionsMenuName: "Areas", map: mapAt(1, ["risk"]) });
  const menu = { name: "Areas", regions: [{ id: region.id, label: "Here" }] };
  expect(await user.read("/view")).toMatchObject({ menu, regionId: null, map: mapAt(1, ["risk"]) });
  expect((await change({ ownMap: mapAt(2, null) })).map).toEqual(mapAt(2, ["risk"]));
  expect(await change({ regionId: region.id })).toMatchObject({ map: mapAt(3, ["water"]), ownMap: mapAt(2, null) });
  expect(await change({ showsAll: true })).toMatchObject({ regionId: region.id, showsAll: true });
  expect((await viewer.read("/settings")).map).toEqual(mapAt(1, ["risk"]));

  await user.do("/sign-out");
  expect(await (await signIn()).read("/view")).toMatchObject({
    regionId: null,
    showsAll: false,
    map: mapAt(2, ["risk"]),
  });
});

it("has the PDOK layers ready, and takes other tiles or a WMS", async () => {
  const { items } = await viewer.read("/map-layers");
  expect(items.map(({ credit, active }) => [credit, active])).toEqual(Array(4).fill(["Kadaster", false]));
  expect((await edit(`/map-layers/${items[3].id}`, { active: true })).active).toBe(true);
  await admin.create("/map-layers", { name: "Dikes", url: "https://maps.example/wms", wmsLayers: "dikes" });
  for (const url of [
    "https://maps.example/wms",
    "javascript:alert(1)//{z}{x}{y}",
    "https://me:pw@maps.example/{z}/{x}/{y}",
  ])
    expect((await errorOf(admin.post("/map-layers", { name: "Wrong", url })))[1]).toBe("url");
});
