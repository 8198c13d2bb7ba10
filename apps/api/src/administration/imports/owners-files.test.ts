import { IMPORT_KINDS } from "@gripboard/contract";
import { beforeEach, describe, expect, it } from "vitest";
import { openIncident, point } from "../../testing/factories.ts";
import { crsOf, geoJson, savedByGdal, zipOf } from "../../testing/gis-files.ts";
import { osmXml } from "../../testing/maps.ts";
import { hasProgram } from "../../testing/programs.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, db } = await startTestServer();

const upload = async (kind, file) => (await admin.upload(`/imports/${kind}`, file).expect(200)).body;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const STATIONS = "places?type=station&service=fire&dryRun=true";
const stationsIn = async (file, query = "") =>
  (await upload(STATIONS + query, file)).preview.rows.map(({ label, geometry }) => [label, ...geometry.coordinates]);

/** Within about five metres. */
const near = (name, lon, lat) => [name, expect.closeTo(lon, 4), expect.closeTo(lat, 4)];

/** GDAL's conversion of 358900, 172800 in the British grid. */
const BRISTOL = [-2.592873, 51.452681];
const BRITISH_CSV = "name,easting,northing\nNorth,358900,172800\n";

describe("coordinate systems", () => {
  it("says that exchanged figures may not be RD, and reads them in the system that is named", async () => {
    expect(codesOf(await upload(STATIONS, BRITISH_CSV))).toEqual(["coordinates-exchanged"]);
    expect(codesOf(await upload(`${STATIONS}&epsg=27700`, BRITISH_CSV))).toEqual([]);
    for (const file of [BRITISH_CSV, "name,wkt\nNorth,POINT (358900 172800)", "name,point\nNorth,358900 172800"])
      expect(await stationsIn(file, "&epsg=27700")).toEqual([near("North", ...BRISTOL)]);
    const { body } = await admin.upload(`/imports/${STATIONS}&epsg=999999`, BRITISH_CSV).expect(400);
    expect(body.detail).toContain("EPSG:999999");
  });

  it("knows a recent system, such as GDA2020's zone 55", async () => {
    expect(await stationsIn("name,x,y\nEquator,500000,10000000", "&epsg=7855")).toEqual([near("Equator", 147, 0)]);
  });

  it("takes what GeoJSON declares, before or after its features", async () => {
    const rows = [{ name: "North", geometry: point(358_900, 172_800) }];
    const last = JSON.stringify({ ...JSON.parse(geoJson(rows, { padding: " ".repeat(70_000) })), crs: crsOf(27_700) });
    for (const file of [geoJson(rows, { crs: crsOf(27_700) }), last])
      expect(await stationsIn(file)).toEqual([near("North", ...BRISTOL)]);
  });
});

describe("files from a GIS or a spreadsheet", () => {
  const posts = geoJson([{ name: "Café Noord", geometry: point(...BRISTOL) }]);

  describe.runIf(hasProgram("ogr2ogr"))("as GDAL saves them", () => {
    it.each([
      ["gpkg", 4326],
      ["gpkg", 27_700],
      ["shp", 4326],
      ["shp", 27_700],
      ["shp", 25_830],
      ["shp", 3857],
    ])("reads %s in EPSG:%i", async (ending, code) => {
      const file = await savedByGdal({ posts }, ending, "-t_srs", `EPSG:${code}`);
      expect(await stationsIn(file)).toEqual([near("Café Noord", ...BRISTOL)]);
      for (const length of [file.length >> 1, 200])
        await admin.upload(`/imports/${STATIONS}`, file.subarray(0, length)).expect(400);
    });

    it("reads a shapefile in RD with the right shift", async () => {
      const layer = geoJson([{ name: "Tower", geometry: point(155_000, 463_000) }], { crs: crsOf(28_992) });
      expect(await stationsIn(await savedByGdal({ layer }, "shp"))).toEqual([near("Tower", 5.3872, 52.15517)]);
    });

    it("reads a shapefile in an older national grid with that grid's shift", async () => {
      const layer = geoJson([{ name: "Square", geometry: point(4.35, 50.85) }]);
      const file = await savedByGdal({ layer }, "shp", "-t_srs", "EPSG:31370");
      expect(await stationsIn(file)).toEqual([near("Square", 4.35, 50.85)]);
    });

    it("offers a GeoPackage's layers, and reads one that is marked as open in QGIS", async () => {
      const file = await savedByGdal({ posts, others: geoJson([{ name: "Other", geometry: point(5, 52) }]) }, "gpkg");
      file.set([2, 2], 18);
      expect((await upload(STATIONS, file)).preview.sheets).toEqual(["posts", "others"]);
      expect(await stationsIn(file, "&sheet=others")).toEqual([["Other", 5, 52]]);
    });

    it("reads .ods", async () => {
      const sheet = geoJson([{ name: "Post  <B>", lat: 52.003, lon: 5.004 }]);
      expect(await stationsIn(await savedByGdal({ sheet }, "ods"))).toEqual([["Post <B>", 5.004, 52.003]]);
    });
  });

  it("reads the repeated cells of .ods, and refuses more than a sheet may hold", async () => {
    const cell = (text, repeats = 1) =>
      `<table:table-cell table:number-columns-repeated="${repeats}">${text && `<text:p>${text}</text:p>`}</table:table-cell>`;
    const row = (cells, repeats = 1) =>
      `<table:table-row table:number-rows-repeated="${repeats}">${cells}</table:table-row>`;
    const ods = (...rows) =>
      zipOf({ "content.xml": `<d><table:table table:name="A">${rows.join("")}</table:table></d>` });
    const header = row(cell("name") + cell("lat") + cell("lon") + cell("", 16_000));
    const post = row(cell("Post<text:s/><text:span>B</text:span> 2") + cell("5", 2));
    expect(await stationsIn(ods(header, post, row(cell(""), 1_048_000)))).toEqual([["Post B 2", 5, 5]]);
    await admin.upload(`/imports/${STATIONS}`, ods(header, row(cell("x", 16_000), 1_000_000))).expect(400);
  });

  it("reads TopoJSON", async () => {
    const topology = {
      type: "Topology",
      transform: { scale: [0.01, 0.01], translate: [5, 52] },
      arcs: [
        [
          [0, 0],
          [1, 0],
          [0, 1],
          [-1, -1],
        ],
      ],
      objects: {
        wards: {
          type: "GeometryCollection",
          geometries: [{ type: "Polygon", arcs: [[0]], properties: { name: "Ward" } }],
        },
      },
    };
    const { rows } = (await upload("divisions?dryRun=true", JSON.stringify(topology))).preview;
    expect(rows).toMatchObject([
      { label: "Ward", geometry: { coordinates: [expect.arrayContaining([[5.01, 52.01]])] } },
    ]);
  });

  it.each(["location", "address"])("finds the point under an address in the column %s", async (column) => {
    const file = `name,${column}\nPost B,"3 Weir Lane\nVeldam\n(52.003, 5.004)"`;
    expect(await stationsIn(file)).toEqual([["Post B", 5.004, 52.003]]);
  });

  it("finds the names of stations, or says that it found none", async () => {
    expect(await stationsIn("Station,lat,lon\nWest,52,5")).toEqual([["West", 5, 52]]);
    expect(codesOf(await upload(STATIONS, "Which,lat,lon\nWest,52,5"))).toEqual(["places-no-names"]);
  });

  it("draws the routes and waypoints of GPX", async () => {
    const { id } = await openIncident(admin);
    const gpx = `<gpx><wpt lat="52" lon="5"><name>Start</name></wpt>
      <rte><name>Way in</name><rtept lat="52" lon="5"><name>A</name></rtept><rtept lat="52.1" lon="5"/></rte></gpx>`;
    await admin.upload(`/incidents/${id}/drawings`, gpx).expect(({ ok }) => expect(ok).toBe(true));
    expect((await admin.read("/picture")).drawings).toMatchObject([
      { label: "Start", geometry: point(5, 52) },
      {
        label: "Way in",
        geometry: {
          type: "LineString",
          coordinates: [
            [5, 52],
            [5, 52.1],
          ],
        },
      },
    ]);
  });
});

describe("past calls", () => {
  beforeEach(() => db("pastCalls").delete());
  const stored = () => db("pastCalls").orderBy("receivedAt").select("receivedAt", "onSceneAt");

  it.each([
    "Day,Month,Year,Time of Call\n1,July,2025,06:00:00",
    "jaar;maand;dag;uur;minuut\n2025;7;1;6;0",
    "received,id\n45839.25,1",
    "date;time\n45839;0,25",
  ])("reads the time in %j", async (file) => {
    await upload("calls?timeZone=UTC", file);
    expect(await stored()).toMatchObject([{ receivedAt: "2025-07-01T06:00:00.000Z" }]);
  });

  it("counts the rows of several units as one call, reached by the first", async () => {
    const file = "id,received,on scene\n8,2025-03-01 10:00,10:19\n8,2025-03-01 10:00,10:05\n8,2025-03-02 10:00,";
    expect(codesOf(await upload("calls?timeZone=UTC", file))).toContain("calls-rows-merged");
    expect((await stored()).map(({ onSceneAt }) => onSceneAt)).toEqual(["2025-03-01T10:05:00.000Z", null]);
  });

  it("counts a unit that is called out after midnight with its call", async () => {
    await upload("calls?timeZone=UTC", "id,received,on scene\n5,2025-05-01 23:58,00:03\n5,2025-05-02 00:02,00:19");
    expect(await stored()).toMatchObject([{ onSceneAt: "2025-05-02T00:03:00.000Z" }]);
  });

  it("moves a call of data format 1 across midnight too", async () => {
    const file = "id,received\n1,2025-03-01 23:30";
    await upload("calls?timeZone=UTC", file);
    await db("pastCalls").update({ asWritten: null });
    await upload("calls?timeZone=America/New_York", file);
    expect(await stored()).toMatchObject([{ receivedAt: "2025-03-02T04:30:00.000Z" }]);
  });

  it("moves calls when they are imported again in another time zone, and doubles none", async () => {
    const file = "id,received\n1,2025-03-01 23:30\n1,2025-03-02 10:00\n,2025-03-03 10:00";
    await upload("calls?timeZone=UTC", file);
    await upload("calls?timeZone=America/New_York", file);
    const times = (await stored()).map(({ receivedAt }) => receivedAt.slice(8, 16));
    expect(times).toEqual(["02T04:30", "02T15:00", "03T15:00"]);
  });
});

it("offers a template for each kind, which imports with all its columns", async () => {
  for (const kind of IMPORT_KINDS.filter((each) => each !== "map")) {
    const { text } = await admin.get(`/imports/${kind}/template`).buffer(true).expect(200);
    const { preview } = await upload(`${kind}?dryRun=true`, text);
    const unread = preview.columns.filter(({ name }) => !preview.fields.some(({ column }) => column === name));
    expect([kind, unread, await upload(kind, text)]).toMatchObject([kind, [], { imported: 1, skipped: 0 }]);
  }
});

it("counts rows far from the map, and suggests the system that puts them on it", async () => {
  await upload("map", osmXml({ ways: [[{ highway: "residential" }, [0, 0], [20, 0]]] }));
  const warningsFor = async (cells) => (await upload(STATIONS, `name,x,y\nPost,${cells}`)).warnings;
  expect(await warningsFor("10.01,0.001")).toEqual([]);
  expect(await warningsFor("5,52")).toMatchObject([{ code: "rows-far-from-map", row: 2 }]);
  expect((await warningsFor("1114308,111"))[0].message).toContain("would fall on the map in EPSG:3857");
});
