import { expect, it } from "vitest";
import { readOwnTracks } from "./owntracks.ts";

const nowMs = Date.UTC(2026, 2, 1, 15);
const atMs = Date.UTC(2026, 2, 1, 14, 30);

const send = (body: string) =>
  readOwnTracks({ query: "", contentType: "application/json", body: Buffer.from(body), nowMs });

it("gives a fix with its speed turned from km/h into metres a second", () => {
  const body = '{"_type":"location","lat":52.01,"lon":4.36,"tst":1772375400,"vel":54,"cog":270,"acc":8,"batt":66}';
  expect(send(body)).toEqual([
    {
      fix: { location: [4.36, 52.01], atMs, accuracyM: 8, speedMPerS: expect.closeTo(15), headingDeg: 270 },
      sos: false,
      atMs,
      batteryPercent: 66,
    },
  ]);
});

it.each(["", '{"_type":"waypoint","lat":52,"lon":4,"tst":1772375400}', "[]"])("finds no report in '%s'", (body) => {
  expect(send(body)).toEqual([]);
});

it.each([
  ['{"_type":"location"}', "no-position"],
  ['{"_type":"location","lat":52,"lon":400}', "bad-position"],
  ['{"_type":"location","lat":52,"lon":4,"tst":{}}', "bad-time"],
  ['{"_type":"encrypted","data":"AAAA"}', "unreadable"],
  ["null", "unreadable"],
  ["lat=52", "unreadable"],
])("names the fault of %s", (body, fault) => {
  expect(send(body)).toEqual([{ fault, sos: false, atMs: nowMs }]);
});
