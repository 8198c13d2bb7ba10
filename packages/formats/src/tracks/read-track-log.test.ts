import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { FormatError } from "../format-error.ts";
import { csvOfTimes, gpxOf, readLog, timesIn, trackPoint } from "../testing/logs.ts";
import { MAX_LOG_BYTES } from "./track-log.ts";

const T1 = "2024-03-14T13:30:00Z";
const T2 = "2024-03-14T13:31:00Z";
const GPX = gpxOf(trackPoint(T1) + trackPoint(T2));

const kmlOf = (placemarks: string) => `<kml><Document>${placemarks}</Document></kml>`;
const trackOf = (entries: string) => `<Placemark><gx:Track>${entries}</gx:Track></Placemark>`;
const TRACK = trackOf(`<when>${T1}</when><when>${T2}</when><gx:coord>4 52 0</gx:coord><gx:coord>5 53 0</gx:coord>`);
const STAMPED = `<Placemark><TimeStamp><when>2024-03-14T12:00:00Z</when></TimeStamp>
  <Point><coordinates> 4.36, 52.01 </coordinates></Point></Placemark>`;

const feature = (type: string, coordinates: unknown, properties: unknown) => ({
  type: "Feature",
  geometry: { type, coordinates },
  properties,
});
const collectionOf = (...features: unknown[]) => JSON.stringify({ type: "FeatureCollection", features });
const A = [4, 52];
const B = [5, 53, 10];

describe("GPX", () => {
  it("is in UTC where it names no zone, and sorted by time", async () => {
    expect(await timesIn(gpxOf(trackPoint(T2) + trackPoint("2024-03-14T13:30:00")))).toEqual([T1, T2]);
  });

  it("has a speed and a course for the points that give them", async () => {
    const { fixes } = await readLog(gpxOf(trackPoint(T1, "<course>90</course><speed>3.5</speed>") + trackPoint(T2)));
    expect(fixes.map(({ speedMPerS, headingDeg }) => [speedMPerS, headingDeg])).toEqual([
      [3.5, 90],
      [undefined, undefined],
    ]);
  });

  it("gives the fixes before a loss of power, with a warning", async () => {
    const log = await readLog(`${GPX.slice(0, GPX.indexOf(T2) + 16)}\0\0\0\0`);
    expect(log.fixes).toHaveLength(1);
    expect(log.warnings[0]?.message).toContain("ends too early");
  });

  it.each([
    [`<gpx><wpt lat="52" lon="4"><time>${T1}</time></wpt></gpx>`, "1 waypoint outside any track"],
    [gpxOf('<trkpt lat="52" lon="4"/>'), "none of its points has a time"],
    [gpxOf(`${trackPoint(T1)}<name>Search & rescue</name>${trackPoint(T2)}`), 'line 2: an "&"'],
    [`<!DOCTYPE gpx [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>${gpxOf(trackPoint("&b;"))}`, "undefined entity"],
    [`<gpx>${"<a>".repeat(100)}`, "levels of nesting"],
    ["<html><body>Sign in</body></html>", "a web page"],
  ])("is refused as %s", async (file, cause) => {
    await expect(readLog(file)).rejects.toThrow(cause);
  });
});

describe("KML", () => {
  it("takes time-stamped points as fixes, unless they are markers beside a track", async () => {
    expect((await readLog(kmlOf(STAMPED))).fixes).toMatchObject([{ location: [4.36, 52.01] }]);
    expect(await timesIn(kmlOf(STAMPED + TRACK))).toEqual([T1, T2]);
  });

  it("doesn't guess which time a track lacks", async () => {
    const kml = kmlOf(TRACK.replace(`<when>${T1}</when>`, ""));
    await expect(readLog(kml)).rejects.toThrow("more or fewer times than positions");
  });

  it("gives the pairs that are complete before a cut", async () => {
    const kml = kmlOf(TRACK);
    expect(await timesIn(kml.slice(0, kml.indexOf("5 53") + 3))).toEqual([T1]);
  });
});

describe("GeoJSON", () => {
  it.each([
    ["points", collectionOf(feature("Point", A, { Time: T1 }), feature("Point", B, { Time: 1710423060000 }))],
    [
      "a feature to a line",
      [T1, T2].map((time, i) => JSON.stringify(feature("Point", [A, B][i], { time }))).join("\n"),
    ],
    ["coordTimes", collectionOf(feature("LineString", [A, B], { coordTimes: [T1, T2] }))],
    [
      "nested times",
      collectionOf(feature("MultiLineString", [[A], [B]], { coordinateProperties: { times: [[T1], [T2]] } })),
    ],
    [
      "a moving point",
      JSON.stringify({
        type: "Feature",
        temporalGeometry: { type: "MovingPoint", coordinates: [A, B], datetimes: [T1, T2] },
      }),
    ],
  ])("is read as %s", async (_, file) => {
    const { format, fixes } = await readLog(file);
    expect(format).toBe("geojson");
    expect(fixes).toMatchObject([
      { location: [4, 52], atMs: Date.parse(T1) },
      { location: [5, 53], atMs: Date.parse(T2) },
    ]);
  });

  it("reads Moving Features of one fix and of more, each with its call sign", async () => {
    const file = collectionOf(
      feature("Point", A, { callSign: "AMB 1", datetimes: [T1] }),
      feature("LineString", [A, B], { callSign: "TS 1", datetimes: [T1, T2] }),
    );
    expect((await readLog(file)).fixes.map(({ team }) => team)).toEqual(["AMB 1", "TS 1", "TS 1"]);
  });

  it("reads RD, and refuses another grid by name", async () => {
    const inCrs = (name: string) =>
      JSON.stringify({ features: [feature("Point", [155000, 463000], { time: T1 })], crs: { properties: { name } } });
    const { fixes } = await readLog(inCrs("urn:ogc:def:crs:EPSG::28992"));
    expect(fixes[0]?.location).toEqual([expect.closeTo(5.387206, 5), expect.closeTo(52.155174, 5)]);
    await expect(readLog(inCrs("EPSG:999999"))).rejects.toThrow("its coordinates are in EPSG:999999");
  });

  it("gives the features before a cut", async () => {
    const file = collectionOf(feature("Point", A, { time: T1 }), feature("Point", B, { time: T2 }));
    expect(await timesIn(file.slice(0, -20))).toEqual([T1]);
  });
});

describe("an archive", () => {
  const kmz = zipSync({ "files/icon.png": new Uint8Array(99), "doc.kml": Buffer.from(kmlOf(TRACK)) });

  it("is unpacked", async () => {
    expect(await readLog(kmz)).toMatchObject({ format: "kmz", fixes: { length: 2 } });
    expect(await timesIn(gzipSync(GPX))).toEqual([T1, T2]);
  });

  it("is refused where it holds no KML, or more than a log may", async () => {
    const blanks = Buffer.alloc(MAX_LOG_BYTES + 1, " ");
    await expect(readLog(zipSync({ "xl/styles.xml": new Uint8Array(1) }))).rejects.toThrow("save it as .xlsx or CSV");
    await expect(readLog(blanks)).rejects.toThrow("more than 32 MiB;");
    await expect(readLog(gzipSync(blanks))).rejects.toThrow("more than 32 MiB once unpacked");
    await expect(readLog(zipSync({ "doc.kml": blanks }, { level: 1 }))).rejects.toThrow("32 MiB once unpacked");
  });

  it("or any other log gives fixes or a named refusal, however it is damaged", async () => {
    const json = collectionOf(feature("LineString", [A, B], { datetimes: [T1, T2] }));
    const files = fc.constantFrom<string | Uint8Array>(GPX, kmlOf(TRACK), json, csvOfTimes(T1, T2), kmz, gzipSync(GPX));
    const property = fc.asyncProperty(files, fc.nat(), fc.nat(255), fc.boolean(), async (file, place, byte, isCut) => {
      const bytes = Buffer.from(file);
      const index = place % bytes.length;
      bytes[index] = byte;
      await readLog(isCut ? bytes.subarray(0, index) : bytes).catch((error) =>
        expect(error).toBeInstanceOf(FormatError),
      );
    });
    await fc.assert(property, { seed: 112, numRuns: 600 });
  });
});

it("refuses a track of more than 500,000 fixes", async () => {
  const file = `{"type":"Feature","geometry":{"type":"LineString","coordinates":[${"0,".repeat(500_000)}0]},
    "properties":{"datetimes":[]}}`;
  await expect(readLog(file)).rejects.toThrow("more than 500,000 fixes");
});
