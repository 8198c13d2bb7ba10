import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readOsmand } from "./osmand.ts";

const nowMs = Date.UTC(2026, 2, 1, 15);
const atMs = 1_772_375_400_000; // 2026-03-01 14:30 UTC
const HERE = "lat=52.01&lon=4.36";

const send = (query: string, body = "", contentType = "") =>
  readOsmand({ query, contentType, body: Buffer.from(body), nowMs });
const sendJson = (message: unknown) => send("", JSON.stringify(message), "application/json; charset=utf-8");

describe("a query or a form", () => {
  it("gives a fix with its speed turned from knots into metres a second", () => {
    expect(send(`id=7&${HERE}&timestamp=1772375400&speed=36&bearing=90&accuracy=4.5&batt=81.0`)).toEqual([
      {
        fix: { location: [4.36, 52.01], atMs, accuracyM: 4.5, speedMPerS: expect.closeTo(18.52), headingDeg: 90 },
        sos: false,
        atMs,
        batteryPercent: 81,
      },
    ]);
  });

  it("takes speed_ms as it is", () => {
    expect(send(`${HERE}&speed_ms=13.9`)[0]?.fix?.speedMPerS).toBe(13.9);
  });

  it("reads the body when the query is empty, and location as latitude then longitude", () => {
    expect(send("", "location=52.01%2C4.36&heading=360")[0]?.fix).toEqual({
      location: [4.36, 52.01],
      atMs: nowMs,
      headingDeg: 0,
    });
  });

  it.each([
    ["1772375400000", atMs],
    ["1772375400.25", atMs + 250],
    ["2026-03-01T14:30:00.5Z", atMs + 500],
    ["2026-03-01T15:30:00%2B01:00", atMs],
    ["2026-03-01T15:30:00+01:00", atMs],
    ["2026-03-01T15:30:00.000+0100", atMs],
    ["2026-03-01+14:30:00", atMs],
  ])("reads the timestamp %s", (timestamp, expected) => {
    expect(send(`${HERE}&timestamp=${timestamp}`)[0]?.fix?.atMs).toBe(expected);
  });

  it.each([
    ["lat=52.01", "no-position"],
    ["lat={0}&lon={1}", "bad-position"],
    ["lat=91&lon=4", "bad-position"],
    [`${HERE}&timestamp=yesterday`, "bad-time"],
    [`${HERE}&timestamp=-5`, "bad-time"],
    [`${HERE}&timestamp=1e30`, "bad-time"],
    [`${HERE}&valid=false`, "marked-invalid"],
  ])("keeps the SOS of %s and names the fault", (query, fault) => {
    expect(send(`${query}&alarm=sos`)).toEqual([{ fault, sos: true, atMs: nowMs }]);
  });

  it("takes a report without a position as a heartbeat", () => {
    expect(send("id=7&timestamp=1772375400&batt=40")).toEqual([{ sos: false, atMs, batteryPercent: 40 }]);
  });

  it("tells an empty request from one that it can't read", () => {
    expect(send("")).toEqual([]);
    expect(send("", "<xml/>")).toEqual([{ fault: "unreadable", sos: false, atMs: nowMs }]);
  });
});

describe("Traccar Client's JSON", () => {
  const timestamp = "2026-03-01T14:30:00.000Z";
  const coords = { latitude: 52.01, longitude: 4.36, speed: 12, heading: -1, accuracy: -1 };

  it("has its speed in metres a second, its battery from 0 to 1, and -1 for unknown", () => {
    expect(sendJson({ device_id: "7", location: { timestamp, coords, battery: { level: 0.57 } } })).toEqual([
      { fix: { location: [4.36, 52.01], atMs, speedMPerS: 12 }, sos: false, atMs, batteryPercent: 57 },
    ]);
  });

  it.each([{ extras: { alarm: "sos" } }, { alarm: "sos" }])("raises an SOS without coordinates from %j", (alarm) => {
    expect(sendJson({ location: { timestamp, battery: { level: -1 }, ...alarm } })).toEqual([{ sos: true, atMs }]);
  });

  it("gives a report for each location of a batch", () => {
    expect(sendJson({ location: [{ coords }, { coords: {} }] }).map(({ fault }) => fault)).toEqual([
      undefined,
      "no-position",
    ]);
  });

  it("is unreadable when it is cut off", () => {
    expect(send("", '{"location":{', "application/json")[0]?.fault).toBe("unreadable");
  });
});

it("gives a time that can be stored, whatever a phone sends", () => {
  const property = fc.property(fc.jsonValue(), fc.string(), (value, text) => {
    const reports = [
      ...sendJson(value),
      ...sendJson({ location: { timestamp: value, coords: { latitude: value, longitude: 4 }, battery: value } }),
      ...send(`${HERE}&timestamp=${text}`),
    ];
    for (const report of reports) expect(new Date(report.atMs).toISOString()).toMatch(/^\d{4}-/);
  });
  fc.assert(property, { seed: 112, numRuns: 300 });
});
