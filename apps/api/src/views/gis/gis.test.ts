import { randomUUID } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { collectionName } from "@gripboard/contract";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { describe, expect, it, onTestFinished } from "vitest";
import { isEmbedded } from "../../testing/database.ts";
import { dispatchTeam, errorOf, formTeam, openIncident, point, polygon, square } from "../../testing/factories.ts";
import { hasProgram, run } from "../../testing/programs.ts";
import { clientFor, startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, anonymous, dispatcher, viewer, clock, db, url } = server;
const coordinator = await server.addUser("coordinator", "Secret Author");

/** The tower of Amersfoort, which is RD's origin at 155000, 463000. */
const ORIGIN = [5.3872035, 52.1551722];
const START = clock.at();
const secrets = { description: "Secret", hazards: "Secret", address: "Secret 1" };
const { incident, team } = await dispatchTeam(dispatcher, { ...secrets, location: point(...ORIGIN) });
const abroad = await openIncident(dispatcher, { location: point(-174.6, -52.2), actions: [] });
const path = `/incidents/${incident.id}`;
await dispatcher.create("/calls", { caller: { name: "Secret" }, location: point(5, 52) });
await formTeam(dispatcher, { location: undefined });
await admin.create("/places", { type: "hydrant", location: point(5, 52), note: "Secret" });
await admin.create("/places", { type: "hospital", location: point(5.1, 52) });
for (const status of ["in-use", "draft", "in-use"])
  await coordinator.create("/plans", { name: "Works", status, location: point(5, 52), particulars: "Secret" });
await coordinator.create(`${path}/measurements`, {
  teamId: team.id,
  location: point(5, 52),
  asked: ["gas-tube", "explosion"],
  unNumber: "1005",
  instruction: "Secret",
});
const line = { type: "LineString", coordinates: square(1).coordinates[0] };
const { items: drawingTypes } = await viewer.read("/lookups/drawing-types");
for (const [form, geometry] of [
  ["symbol", point(5, 52)],
  ["line", line],
  ["area", square(1)],
])
  for (const label of ["One", "Two"])
    await coordinator.create("/drawings", {
      type: drawingTypes.find((type) => type.form === form).code,
      geometry,
      label,
    });

const [{ code: centreKind }] = (await viewer.read("/lookups/centre-kinds")).items;
for (const name of ["One", "Two"]) {
  const geometry = square(1);
  await coordinator.create(`${path}/sections`, { name, geometry, commander: "Secret" });
  await coordinator.create(`${path}/centres`, { name, kind: centreKind, location: point(5, 52), capacity: 10 });
  await coordinator.create(`${path}/alerts`, { headline: name, instruction: "Stay inside", geometry });
  await coordinator.create("/surges", { name, geometry, callTypes: [name === "One" ? "fall" : "storm-damage"] });
  const warning = { identifier: name, sender: "weather", level: "yellow", headline: name, translations: "{}" };
  const shape = db.raw("st_geomfromgeojson(?)", JSON.stringify(geometry));
  await db("warnings").insert({ ...warning, geometry: shape, startedAt: START });
}

const twoParts = {
  type: "MultiPolygon",
  coordinates: [square(3).coordinates, polygon([5, 5], [6, 5], [6, 6]).coordinates],
};
for (const [minute, geometry] of [square(1), twoParts, null, square(2)].entries()) {
  await coordinator.create(`${path}/areas`, { kind: "affected", geometry });
  await coordinator.create(`${path}/counts`, { values: { injured: minute } });
  await coordinator.create(`${path}/drawn-plumes`, { label: "Smoke", level: 1, geometry: square(minute + 1) });
  await dispatcher.do(`/teams/${team.id}/positions`, [
    { location: point(5, 52.001 + minute / 1000), observedAt: clock.advance(60) },
  ]);
}
await coordinator.create(`${path}/counts`, { values: { injured: 9 }, observedAt: START });

const atMinute = (minutes) => new Date(Date.parse(START) + minutes * 60_000).toISOString();
const featuresOf = async (name, query = "") => (await viewer.read(`/ogc/collections/${name}/items?${query}`)).features;
const idsOf = async (name, query) => (await featuresOf(name, query)).map(({ id }) => id);

const ROWS = {
  incidents: 2,
  teams: 2,
  team_tracking: 5,
  incident_areas: 3,
  plumes: 4,
  counts: 4,
  measurements: 2,
  drawings_points: 2,
  drawings_lines: 2,
  drawings_areas: 2,
  places: 2,
  plans: 2,
  sections: 2,
  centres: 2,
  alerts: 2,
  surges: 2,
  warnings: 2,
};

describe("the views", () => {
  it.each(collectionName.options)("%s and its twin have unique ids, one typed geometry and no secret", async (name) => {
    for (const [view, srid] of [
      [name, 4326],
      [`${name}_rd`, 28992],
    ]) {
      const listed = await db("geometry_columns").where({ fTableSchema: "gis", fTableName: view });
      expect(listed).toMatchObject([{ srid, type: expect.stringMatching(/POINT|LINESTRING|POLYGON/) }]);
      const rows = await db(`gis.${view}`);
      const farOrNowhere = srid === 28992 && ["incidents", "teams"].includes(name) ? 1 : 0;
      expect([rows.length, new Set(rows.map(({ id }) => id)).size]).toEqual(Array(2).fill(ROWS[name] - farOrNowhere));
      expect(JSON.stringify(rows)).not.toContain("Secret");
    }
  });

  it("put Amersfoort at the origin of RD", async () => {
    const [{ x, y }] = await db("gis.incidents_rd").select(db.raw("st_x(geometry) as x, st_y(geometry) as y"));
    expect(Math.hypot(x - 155_000, y - 463_000)).toBeLessThan(1);
  });

  it("show a correction in place of what it corrects, and each sample until the next", async () => {
    const counts = await db("gis.counts").orderBy("observedAt");
    expect(counts.map(({ value, validTo }) => [value, validTo])).toEqual([
      [9, atMinute(1)],
      [1, atMinute(2)],
      [2, atMinute(3)],
      [3, null],
    ]);
  });
});

describe("OGC API Features", () => {
  const basic = ({ headers }) =>
    clientFor(url, { authorization: `Basic ${btoa(`anyone:${headers.authorization.slice(7)}`)}` });

  it("asks for a token as the password, which opens nothing else", async () => {
    await anonymous
      .get("/ogc")
      .expect(401)
      .expect("www-authenticate", /^Basic/);
    const { links } = await basic(viewer).read("/ogc");
    for (const { href } of links.filter(({ rel }) => rel !== "service-doc"))
      await basic(viewer).read(new URL(href).pathname);
    await basic(dispatcher).post("/calls", {}).expect(401);
  });

  it.each(collectionName.options)("pages through %s, and finds each feature by its id", async (name) => {
    const paged = [];
    for (let next = `/ogc/collections/${name}/items?limit=1`; next; ) {
      const { features, links } = await viewer.read(next);
      paged.push(...features);
      next = links.find(({ rel }) => rel === "next")?.href.slice(url.length);
    }
    expect(paged).toHaveLength(ROWS[name]);
    expect(paged).toEqual(await featuresOf(name, "limit=999999"));
    expect(await viewer.read(`/ogc/collections/${name}/items/${paged[1].id}`)).toMatchObject(paged[1]);
  });

  it("filters by the shape itself, in a box that may be a point or cross the date line", async () => {
    expect(await idsOf("incidents", "bbox=5,52,0,6,53,10")).toEqual([incident.id]);
    expect(await idsOf("incidents", `bbox=${ORIGIN},${ORIGIN}`)).toEqual([incident.id]);
    expect(await idsOf("incidents", "bbox=170,-60,-170,-50")).toEqual([abroad.id]);
    expect(await idsOf("incident_areas", "bbox=5.004,52,5.005,52.001")).toEqual([]);
  });

  it("filters by an instant or a period", async () => {
    const times = async (name, datetime) =>
      (await featuresOf(name, `datetime=${datetime}`)).map(({ properties }) => properties.observed_at);
    expect(await times("incident_areas", atMinute(1.5))).toEqual([atMinute(1)]);
    expect(await times("incident_areas", atMinute(2.5))).toEqual([]);
    expect(await times("incident_areas", `${atMinute(99)}/..`)).toEqual([atMinute(3)]);
    expect(await times("team_tracking", `${atMinute(2)}/${atMinute(3)}`)).toEqual([atMinute(2), atMinute(3)]);
    expect(await times("team_tracking", `../${START}`)).toEqual([START]);
    expect(await idsOf("places", `datetime=${atMinute(-99)}`)).toHaveLength(2);
  });

  it("names what is wrong with a request", async () => {
    for (const query of ["bbox=1,2,3", "datetime=today", "limit=0", "after=x", `datetime=${atMinute(1)}/${START}`])
      expect(await errorOf(viewer.get(`/ogc/collections/teams/items?${query}`))).toEqual([
        400,
        expect.stringContaining(query.split("=")[0]),
        expect.any(String),
      ]);
    await viewer.get("/ogc/collections/teams/items?colour=red").expect(400);
    for (const missing of ["users/items", "teams/items/99", "team_tracking/items/1-9999999999999"])
      await viewer.get(`/ogc/collections/${missing}`).expect(404);
  });
});

describe("moving regions", () => {
  it("have a prism for each part, and a new one after a gap", async () => {
    const [area, plume] = (await viewer.read(`${path}/moving-regions`)).features;
    expect(area.temporalGeometry.prisms.map(({ datetimes }) => datetimes)).toEqual(
      [
        [0, 1, 2],
        [1, 2],
        [3, 4],
      ].map((minutes) => minutes.map(atMinute)),
    );
    expect(plume).toMatchObject({
      properties: { kind: "plume", label: "Smoke", level: 1 },
      temporalGeometry: { type: "MovingPolygon", coordinates: [1, 2, 3, 4, 4].map((size) => square(size).coordinates) },
    });
  });

  const schema = `${process.env.GRIPBOARD_TEST_DATA}/mfjson/MF-JSON_Prism.schema.json`;
  it.runIf(existsSync(schema))("fit the standard's schema", async () => {
    // As published, the schema has commas that JSON doesn't allow.
    const { $schema: _, ...rules } = JSON.parse(readFileSync(schema, "utf8").replace(/,(\s*})/g, "$1"));
    const fits = addFormats(new Ajv({ strict: false }))
      .addSchema({}, "https://geojson.org/schema/Geometry.json")
      .addSchema({}, "https://geojson.org/schema/GeometryCollection.json")
      .compile(rules);
    expect(fits(await viewer.read(`${path}/moving-regions`)) || fits.errors).toBe(true);
  });
});

describe.runIf(hasProgram("ogr2ogr"))("GDAL", () => {
  it("pages through every collection", async () => {
    const login = ["--config", "GDAL_HTTP_USERPWD", `any:${viewer.headers.authorization.slice(7)}`];
    for (const name of collectionName.options) {
      const copy = await run("ogr2ogr", [
        ...login,
        "-oo",
        "PAGE_SIZE=1",
        "-f",
        "GeoJSON",
        "/vsistdout/",
        `OAPIF:${url}/ogc`,
        name,
      ]);
      expect(JSON.parse(copy).features, name).toHaveLength(ROWS[name]);
    }
  });

  it.skipIf(isEmbedded())("reads every view with the documented role, which can read no table", async () => {
    const role = `gis_${randomUUID().slice(0, 8)}`;
    const [, grants] = /```sql\n(.*?)```/s.exec(readFileSync("docs/gis.md", "utf8"));
    await db.raw(grants.replaceAll("gis_reader", role).replace("…", "reading"));
    onTestFinished(() => db.raw(`drop owned by ${role}; drop role ${role}`));
    const address = Object.assign(new URL(server.location.url), { username: role, password: "reading" }).href;

    const report = await run("ogrinfo", [
      "-ro",
      "-so",
      "-al",
      "-oo",
      "SCHEMAS=gis",
      `PG:${address.replace(/^postgres:/, "postgresql:")}`,
    ]);
    const layers = [...report.matchAll(/Layer name: (\S+)\nGeometry: (.+)\nFeature Count: (\d+)/g)];
    expect(layers.map(([, name]) => name).sort()).toEqual(
      collectionName.options.flatMap((name) => [name, `${name}_rd`]).sort(),
    );
    expect(Object.fromEntries(layers.map(([, name, , count]) => [name, Number(count)]))).toMatchObject(ROWS);
    for (const statement of ["select * from calls", "delete from gis.places"])
      expect(await run("psql", [address, "-c", statement]).catch(({ stderr }) => stderr)).toContain(
        "permission denied",
      );
  });

  it("keeps a decimal that follows whole numbers, and knows an empty layer's geometry and a layer's extent", async () => {
    await db("measurements").delete();
    const login = ["--config", "GDAL_HTTP_USERPWD", `any:${viewer.headers.authorization.slice(7)}`];
    const info = (...rest) => run("ogrinfo", [...login, "-ro", `OAPIF:${url}/ogc`, ...rest]);
    const { id } = await formTeam(dispatcher, { location: undefined });
    const fixes = Array.from({ length: 12 }, (_, index) => ({
      location: point(...(index === 0 ? [5, 52] : [5.39, 52.16])),
      observedAt: clock.advance(60),
      speedMPerS: index < 11 ? 0 : 0.9,
    }));
    await dispatcher.do(`/teams/${id}/positions`, fixes);

    const tracking = await info("team_tracking");
    expect(tracking).toContain("speed_m_per_s (Real) = 0.9");
    expect(tracking).toContain("Extent: (5.000000, 52.000000) - (5.390000, 52.160000)");
    expect(await info("-so", "measurements")).toMatch(/Geometry: Point\nFeature Count: 0.*\nvalue: Real/s);
    expect(await info("-so", "plumes")).toContain("Geometry: Multi Polygon");
    expect((await viewer.read("/ogc/collections/plumes/schema")).properties).toMatchObject({
      ppm: { type: "number" },
      observed_at: { type: "string", format: "date-time" },
      geometry: { format: "geometry-multipolygon" },
    });
  });
});
