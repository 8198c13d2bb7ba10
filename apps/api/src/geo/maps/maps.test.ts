import { VectorTile } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";
import { describe, expect, it } from "vitest";
import { formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { at, osmXml, STEP_M } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer, db } = await startTestServer();

const street = (name, tags) => ({ highway: "residential", name, ...tags });
const house = (name, number, tags) => ({ "addr:street": name, "addr:housenumber": number, ...tags });

/* A block of 10 by 10 steps whose north side is one-way eastwards, with steps across it and a lane that joins nothing. */
// biome-ignore format: one line for each thing on the map
const BLOCK = {
  ways: [
    [street("Zuidlaan"), [0, 0], [5, 0], [10, 0]],
    [street("Oostweg"), [10, 0], [10, 10]],
    [street("Noordlaan", { oneway: "yes" }), [0, 10], [5, 10], [10, 10]],
    [street("Burgemeester Curiëstraat"), [0, 0], [0, 10]],
    [{ highway: "steps" }, [5, 0], [5, 10]],
    [street("Los Pad"), [7, 2], [8, 2]],
    [{ building: "yes" }, [1, 1], [2, 1], [2, 2], [1, 2], [1, 1]],
    [{ place: "suburb", name: "Strikwijk" }, [20, 20], [24, 23], [24, 21], [20, 24], [20, 20]],
  ],
  nodes: [
    [house("Zuidlaan", "9", { "addr:postcode": "1234 AB", "addr:city": "Blokdam" }), [2, 0.2]],
    [house("Zuidlaan", "9a", { "addr:postcode": "1234 AB", "addr:city": "Blokdam" }), [2.5, 0.2]],
    [house("Zuidlaan", "90", { "addr:postcode": "1234 AC", "addr:city": "Blokdam" }), [8, 0.2]],
    [{ amenity: "fire_station", name: "Kazerne Zuid" }, [9, 0.3]],
    [{ amenity: "hospital", name: "Sint Anna" }, [9.7, 5]],
    [{ place: "neighbourhood", name: "Blokbuurt" }, [5, 5]],
  ],
};

const importMap = (map, query = "") => admin.upload(`/imports/map${query}`, osmXml(map));
const route = (from, to) => viewer.get(`/route?from=${at(...from)}&to=${at(...to)}`);
const search = async (text) => (await viewer.read(`/addresses?q=${encodeURIComponent(text)}`)).items;
const mapNames = async () => (await viewer.read("/maps")).items.map(({ name }) => name);

describe("before any map", () => {
  it("nothing is found and no road leads anywhere", async () => {
    expect(await search("zuidlaan")).toEqual([]);
    expect(await refusalOf(route([0, 0], [10, 0]))).toEqual([404, "no-route"]);
  });

  it("a dry run counts and stores nothing", async () => {
    const { body } = await importMap(BLOCK, "?dryRun=true").expect(200);
    expect(body.preview.counts).toMatchObject({ road: 5, address: 3, place: 2 });
    expect(await mapNames()).toEqual([]);
  });
});

describe("one import", () => {
  it("reports its progress when asked", async () => {
    const { body } = await importMap(BLOCK).accept("application/x-ndjson").buffer().parse(collect).expect(200);
    const lines = body.text.trim().split("\n").map(JSON.parse);
    expect(lines[0]).toEqual({ progress: expect.any(Number), jobId: expect.any(Number) });
    expect(lines.at(-1).result).toMatchObject({ skipped: 0, warnings: [] });
  });

  it("gives the places", async () => {
    const { items } = await viewer.read(`/places?type=station&bbox=${at(0, 0)},${at(10, 10)}`);
    expect(items).toMatchObject([{ name: "Kazerne Zuid", service: "fire", location: point(...at(9, 0.3)) }]);
  });

  it("gives the base map, with house numbers when close", async () => {
    async function layersAt(path) {
      const { body } = await viewer.get(`/tiles/${path}`).buffer().parse(collect).expect(200);
      return new VectorTile(new PbfReader(body.bytes)).layers;
    }
    const close = await layersAt("16/34588/32767");
    expect(Object.keys(close)).toEqual(expect.arrayContaining(["street", "building", "address"]));
    expect(close.address.feature(0).toGeoJSON(34588, 32767, 16).geometry.coordinates[0]).toBeCloseTo(10.002, 5);
    expect(Object.keys(await layersAt("12/2161/2047"))).not.toContain("building");
    expect(await layersAt("12/0/0")).toEqual({});
    await viewer.get("/tiles/1/2/0").expect(404);
  });
});

function collect(response, done) {
  const chunks = [];
  response.on("data", (chunk) => chunks.push(chunk));
  response.on("end", () => done(null, { bytes: Buffer.concat(chunks), text: Buffer.concat(chunks).toString() }));
}

describe("address search", () => {
  it.each([
    ["Zuidlaan 9", "Zuidlaan 9, Blokdam"],
    ["zuidln 9", "Zuidlaan 9, Blokdam"],
    ["ziudlaan 9", "Zuidlaan 9, Blokdam"],
    ["zuid laan 9 A", "Zuidlaan 9a, Blokdam"],
    ["zuidlaan90", "Zuidlaan 90, Blokdam"],
    ["9 zuidlaan, blokdam", "Zuidlaan 9, Blokdam"],
    ["Zuidlaan 9, 1234 AB Blokdam", "Zuidlaan 9, Blokdam"],
    ["1234ab 9", "Zuidlaan 9, Blokdam"],
    ["1234 AC 90", "Zuidlaan 90, Blokdam"],
    ["zuidlaan 11", "Zuidlaan 11 (?), Blokdam"],
    ["zuidlaan thv 9, 2e verdieping, Blokdam, Nederland", "Zuidlaan 9, Blokdam"],
    ["brandweer", "Kazerne Zuid, Blokdam"],
    ["burg. CURIEstr", "Burgemeester Curiëstraat, Blokdam"],
    ["st anna", "Sint Anna, Blokdam"],
    ["ziekenhuis", "Sint Anna, Blokdam"],
    ["blokbuurt", "Blokbuurt, Blokdam"],
    ["52.1552, 5.3872", "52.15520, 5.38720"],
    ["155000 463000", "52.15517, 5.38720"],
    ["52°09'18\"N 5°23'14\"E", "52.15500, 5.38722"],
  ])("reads %s as %s", async (text, label) => {
    expect((await search(text))[0]?.label).toBe(label);
  });

  it.each(["zuidlaan / oostweg", "hoek oostweg en zuidln", "zuidlaan oostweg"])(
    "finds the crossing %s",
    async (text) => {
      expect((await search(text))[0]).toMatchObject({ kind: "crossing", location: point(...at(10, 0)) });
    },
  );

  it("gives both streets, each in doubt, when they don't cross", async () => {
    expect(await search("zuidlaan / noordlaan")).toMatchObject([
      { label: "Zuidlaan, Blokdam", doubt: "unknown-words" },
      { label: "Noordlaan", doubt: "unknown-words" },
    ]);
  });

  it.each(["qqqq 9", "", "%", "9999999999999"])("finds nothing for “%s”", async (text) => {
    expect(await search(text)).toEqual([]);
  });

  it("gives the nearest address and the district of a point, or the street where no house is near", async () => {
    const nearest = (x, y) => viewer.read(`/addresses/nearest?location=${at(x, y)}`);
    expect(await nearest(2.4, 0.2)).toMatchObject({
      label: "Zuidlaan 9a, Blokdam",
      district: "Blokbuurt",
      distanceM: 11,
    });
    expect((await nearest(10.1, 8)).label).toBe("Oostweg, Blokdam");
    expect((await nearest(20.5, 22)).district).toBe("Strikwijk");
    expect(await nearest(500, 500)).toEqual({ label: null, district: null, location: null, distanceM: null });
  });
});

describe("drive times", () => {
  it("run between the nearest points along connected roads, at the speed of the road's class", async () => {
    const { body } = await route([1, -0.5], [7.5, 2]).expect(200);
    expect(body.metres).toBeCloseTo(6.5 * STEP_M, 0);
    expect(body.seconds).toBeCloseTo((6.5 * STEP_M) / (30 / 3.6), 0);
    expect(body.geometry.coordinates[0]).toEqual([expect.closeTo(10.001, 6), 0]);
  });

  it("go round the block against a one-way street, and not down the steps", async () => {
    expect((await route([4, 10], [6, 10])).body.metres).toBeCloseTo(2 * STEP_M, 0);
    expect((await route([5, 10], [4, 10])).body.metres).toBeCloseTo(39 * STEP_M, 0);
  });

  it("follow the settings at once", async () => {
    await route([0, -6], [10, 0]).expect(404);
    await admin.patch("/settings", { speedsKmPerH: { residential: 36 }, snapDistanceM: 700 }).expect(200);
    expect((await route([0, -6], [10, 0])).body.seconds).toBeCloseTo(STEP_M, 0);
  });

  it("rank the suitable available teams, and invent no time for one without a route", async () => {
    const teamAt = (callSign, spot, more) =>
      formTeam(dispatcher, { callSign, location: spot && point(...at(...spot)), ...more });
    await teamAt("near but against the one-way", [5, 10]);
    const fastest = await teamAt("fastest", [0, 0]);
    await teamAt("off the map", [4, 110]);
    await teamAt("nowhere");
    await teamAt("police", [3, 10], { type: "police-car" });
    await teamAt("aerial", [3, 10], { type: "aerial" });
    await dispatcher.do(`/teams/${(await teamAt("broken", [3, 10])).id}/status`, { status: "out-of-service" });

    const incident = await openIncident(dispatcher, { location: point(...at(4, 10)) });
    const path = `/actions/${incident.actions[0].id}`;
    expect((await viewer.read(`${path}/candidates`)).items).toMatchObject([
      { callSign: "fastest", metres: expect.closeTo(14 * STEP_M, 0) },
      { callSign: "near but against the one-way", metres: expect.closeTo(39 * STEP_M, 0) },
      { callSign: "off the map", seconds: null, metres: null, straightLineMetres: expect.closeTo(100 * STEP_M, 0) },
      { callSign: "nowhere", seconds: null, straightLineMetres: null },
    ]);
    expect((await viewer.read(`${path}/candidates?type=aerial`)).items).toMatchObject([{ callSign: "aerial" }]);

    await dispatcher.create(`${path}/assignments`, { teamId: fastest.id });
    expect((await viewer.read(`${path}/candidates`)).items).toHaveLength(3);
    const approaches = (await viewer.read("/approaches")).items;
    expect(approaches).toMatchObject([{ teamId: fastest.id, metres: expect.closeTo(14 * STEP_M, 0) }]);
  });
});

describe("a further import", () => {
  const FAR = {
    ways: [
      [street("Verweg"), [200, 0], [210, 0]],
      [street("Nog Verder"), [400, 0], [410, 0]],
    ],
  };

  it.each([
    ["cut off", osmXml(FAR).slice(0, -40)],
    ["a web page", "<!doctype html><html><body>502</body></html>"],
    ["empty", ""],
    ["without map data", osmXml({})],
  ])("that is %s leaves the old map in service, and nothing of its own", async (_, file) => {
    expect(await refusalOf(admin.upload("/imports/map", file))).toEqual([400, "bad-file"]);
    await route([0, 0], [10, 0]).expect(200);
    expect(await db("maps").pluck("name")).toEqual(["default"]);
  });

  it("under another name serves beside the first, as far as its box reaches", async () => {
    await importMap(FAR, `?name=far&bbox=${at(190, -5)},${at(220, 5)}`).expect(200);
    expect(await mapNames()).toEqual(["default", "far"]);
    await route([200, 0], [210, 0]).expect(200);
    await route([0, 0], [10, 0]).expect(200);
    await route([0, 0], [210, 0]).expect(404);
    expect(await search("nog verder")).toEqual([]);
  });

  it("under the same name replaces it, but never takes away a team's station", async () => {
    const [station] = (await viewer.read("/places?type=station")).items;
    await formTeam(dispatcher, { stationId: station.id });
    const { tileVersion } = await viewer.read("/maps");
    await importMap({ ways: [[street("Nieuwe Weg"), [0, 0], [10, 0]]] }).expect(200);

    expect(await search("zuidlaan 9")).toEqual([]);
    expect((await search("nieuwe weg"))[0].label).toBe("Nieuwe Weg");
    expect((await viewer.read("/places")).items).toEqual([station]);
    expect((await viewer.read("/maps")).tileVersion).not.toBe(tileVersion);
    expect(await db("roads").orderBy("name").pluck("name")).toEqual(["Nieuwe Weg", "Verweg"]);
  });
});

describe("a map that is removed", () => {
  it("is gone from routes, search and storage, while the other stays", async () => {
    await dispatcher.delete("/maps/far").expect(403);
    await admin.delete("/maps/far").expect(200);
    await admin.delete("/maps/far").expect(404);
    expect([await mapNames(), await search("verweg"), await db("roads").pluck("name")]).toEqual([
      ["default"],
      [],
      ["Nieuwe Weg"],
    ]);
    await route([200, 0], [210, 0]).expect(404);
    await route([0, 0], [10, 0]).expect(200);
  });
});
