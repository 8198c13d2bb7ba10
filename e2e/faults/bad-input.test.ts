import { gzipSync } from "node:zlib";
import { routeNames, routes } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { point } from "../../apps/api/src/testing/factories.ts";
import { at, gridXml, realMap } from "../../apps/api/src/testing/maps.ts";
import { workbook } from "../../apps/api/src/testing/workbook.ts";
import { startWorld } from "../world.ts";
import { requestMaker, send } from "./requests.ts";

const SEED = Number(process.env.FUZZ_SEED ?? 112);
const TRIES = Number(process.env.FUZZ_TRIES ?? 40);

const { admin, logged, major, nowMs } = await startWorld();
const random = seededRandom(SEED);
const makeRequest = requestMaker(random, {
  lookups: await admin.read("/lookups"),
  nowMs,
  ids: [1, 2, 3, 5, major.id, major.id],
});

function expectAnswer({ status, body }, what) {
  const failure = logged.findLast((line) => line.includes('"level":"error"'));
  expect.soft(status, `${what}\n${failure}`).toBeLessThan(500);
  if (status >= 400) expect.soft(body.detail, what).not.toMatch(/^$|undefined\.?$|\[object/);
}

const a = at(1, 1);
const b = at(2, 2);
const c = at(2, 1);
const d = at(1, 2);
const polygon = (...rings) => ({ type: "Polygon", coordinates: rings });
const SHAPES = [
  point(180, 90),
  point(-180, -90),
  point(0, 0),
  point(-170, 0),
  { type: "Point" },
  { type: "LineString", coordinates: [a, a] },
  polygon([a, a, a, a]),
  polygon([a, b, a, a]),
  polygon([a, b, c, d, a]),
  polygon([a, c, b, a], [a, c, b, a]),
  polygon(),
  polygon([]),
  polygon([
    [-180, -90],
    [180, -90],
    [180, 90],
    [-180, 90],
    [-180, -90],
  ]),
  polygon([
    [179, 0],
    [-179, 0],
    [-179, 1],
    [179, 0],
  ]),
  {
    type: "LineString",
    coordinates: [
      [0, 0],
      [180, 0],
    ],
  },
  { type: "MultiPolygon", coordinates: [[[a, c, b, a]], [[a, c, b, a]]] },
];
const NUMBERS = [0, -1, 0.5, 1e-300, 99_999, 2 ** 31 - 1, 2 ** 31, 2 ** 53, 1e308, -1e308];
const TEXTS = [
  "",
  " ",
  "\0",
  "a\0b",
  "\ud800",
  "%",
  "_",
  "\\",
  "?",
  ":id",
  "'",
  "__proto__",
  "constructor",
  "NaN",
  "1e999",
  "x".repeat(3000),
  "180,90",
  "0,0,0,0",
];
const TIMES = [
  "0000-01-01T00:00:00Z",
  "1970-01-01T00:00:00Z",
  "2026-02-30T00:00:00Z",
  "2026-01-01T24:61:00Z",
  "2199-12-31T23:59:59Z",
  "9999-12-31",
  "+275760-09-13T00:00:00Z",
];
const ANYTHING = [null, true, [], [null], [[]], {}, { "\0": 1 }, ...NUMBERS, ...TEXTS, ...TIMES, ...SHAPES];

/** Mostly one of the same type, since that gets past the schema. */
function oddLike(value) {
  const same = value?.coordinates
    ? SHAPES
    : typeof value === "number"
      ? NUMBERS
      : /^\d{4}-/.test(value)
        ? TIMES
        : TEXTS;
  return random.pick(random.between(0, 1) < 0.75 ? same : ANYTHING);
}

function spoil(value) {
  const keys = value instanceof Object && !value.coordinates ? Object.keys(value) : [];
  if (keys.length === 0 || random.between(0, 1) < 0.05) return oddLike(value);
  const key = random.pick(keys);
  return Object.assign(structuredClone(value), { [key]: spoil(value[key]) });
}

// What ends or removes things goes last, so that the others still have something to work on.
const isFinal = (name) =>
  routes[name].method === "DELETE" || /^(close|merge|end|disband|cancel|finish|editUser|editLookup)/.test(name);
const inOrder = routeNames.toSorted((one, other) => isFinal(one) - isFinal(other));

describe("cut-off and garbled files", async () => {
  const download = async (path) => (await admin.get(path).buffer().expect(200)).text;
  const table = (...rows) => rows.map((row) => row.join(";")).join("\r\n");
  const station = [
    ["name", "type", "lat", "lon"],
    ["Post", "station", "52,1", "5,1"],
    ["Other", "hospital", "447457", "84000"],
  ];
  const area = JSON.stringify({
    type: "FeatureCollection",
    features: [{ type: "Feature", properties: { name: "Area" }, geometry: polygon([a, c, b, a]) }],
  });
  const kml = `<kml><Placemark><name>A</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${[a, c, b, a].join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`;
  const gpx = await download("/teams/1/track.gpx");
  const FILES = [
    ["/imports/map?name=other", gridXml()],
    ["/imports/map?dryRun=true", realMap("delft.osm.pbf")?.subarray(0, 30_000) ?? gzipSync(gridXml())],
    ["/imports/places", table(...station)],
    ["/imports/places", workbook({ Sheet: station })],
    ["/imports/posts", table(["road", "side", "km", "lat", "lon"], ["A77", "Li", "9,4", "52,1", "5,1"])],
    ["/imports/divisions", area],
    ["/imports/regions", area],
    [
      "/imports/departments",
      Buffer.from(`\uFEFF${table(["code", "naam", "dienst"], ["D1", "Eén", "fire"])}`, "utf16le"),
    ],
    ["/imports/vehicles", '[{"code": "V1", "type": "car"}]'],
    ["/imports/teams", table(["call sign", "type", "crew"], ["Q1", "pump", "6"])],
    ["/imports/users", table(["username", "name", "role"], ["kim", "Kim", "viewer"])],
    ["/imports/substances", table(["UN number", "name"], ["1230", "Methanol"])],
    [
      "/imports/calls",
      table(["received", "lat", "lon", "on scene"], ["2026-01-13 10:00", "52", "5", "2026-01-13 10:09"]),
    ],
    ["/imports/plans?dryRun=true", await download(routes.exportPlans.path)],
    ["/imports/tracks", await download("/teams/1/track.csv")],
    ["/teams/2/track", gpx],
    ["/teams/2/track", gzipSync(gpx)],
    ["/teams/2/track", "$GPRMC,123519,A,4807.038,N,01131.000,E,022.4,084.4,230394,003.1,W*6A\r\n"],
    ...[area, kml, zipSync({ "doc.kml": Buffer.from(kml) }, { mtime: "2026-01-01" })].map((file) => [
      routes.importDrawings.path.replace("{id}", major.id),
      file,
    ]),
  ];

  function garble(file) {
    const bytes = Buffer.from(file);
    const place = () => Math.floor(random.between(0, Buffer.from(file).length));
    const [start, end] = [place(), place()].sort((one, other) => one - other);
    return random.pick([
      () => bytes.subarray(0, end),
      () => Buffer.concat([bytes.subarray(0, start), bytes.subarray(end)]),
      () => Buffer.concat([bytes.subarray(0, end), bytes.subarray(start)]),
      () =>
        bytes.fill(
          random.pick([0, 0xff, 0x22, 0x39, 0x2d, 0x0a]),
          start,
          Math.min(bytes.length, start + random.pick([1, 1, 8])),
        ),
      () =>
        Buffer.concat([
          bytes.subarray(0, start),
          Buffer.from(String(random.pick([...NUMBERS, ...TEXTS]))),
          bytes.subarray(start),
        ]),
    ])();
  }

  it.each(FILES)("never make %s fail", async (path, file) => {
    if (!path.includes("map?dry"))
      await admin.upload(path, file).expect(({ status, text }) => expect(status, text).toBeLessThan(300));
    for (let count = 0; count < TRIES; count++) {
      const garbled = garble(file);
      expectAnswer(
        await admin.upload(path, garbled).timeout(60_000),
        `${path} ${garbled.subarray(0, 600).toString("base64")}`,
      );
    }
  });
});

describe("wrong types, NULs, absurd numbers, impossible dates and degenerate shapes", () => {
  const reached = new Set();

  it.each(inOrder)("never make %s fail", async (name) => {
    // A password takes long to hash, and a backup has nothing to get wrong.
    const tries = /^(signIn|setUp|changePassword|getBackup)$/.test(name) ? 4 : TRIES;
    for (let count = 0; count < tries; count++) {
      const sound = makeRequest(name);
      const part = random.pick(
        ["body", "body", "query", "params"].filter((each) => Object.keys(sound[each] ?? {}).length > 0).concat("none"),
      );
      const request = part === "none" ? sound : { ...sound, [part]: spoil(sound[part]) };
      const answer = await send(admin, name, request);
      if (answer.status < 300) reached.add(name);
      expectAnswer(answer, `${name} ${JSON.stringify(request).slice(0, 600)}`);
    }
  });

  it("got past the checks of most routes, and left the picture and its past readable", async () => {
    expect(reached.size / routeNames.length, routeNames.filter((name) => !reached.has(name)).join(" ")).toBeGreaterThan(
      0.7,
    );
    for (const path of ["/picture", `/picture?at=${new Date(nowMs).toISOString()}`, "/approaches", "/incidents"])
      await admin.read(path);
  });
});
