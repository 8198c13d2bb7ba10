import fc from "fast-check";
import { expect, it } from "vitest";
import { readLog } from "../../testing/logs.ts";
import type { TrackExport, TrackFix } from "./track-export.ts";
import { writeTrackCsv } from "./write-csv.ts";
import { writeGpx } from "./write-gpx.ts";

const fixAt = (second: number): TrackFix => ({
  location: [-0.0000001, 52.01],
  atMs: Date.UTC(2024, 2, 14, 13, 30, second),
  speedMPerS: 12.5,
  headingDeg: null,
});
const track: TrackExport = { callSign: "TS 1", exercise: false, fixes: [fixAt(0)] };

it("starts a GPX segment after a gap of more than five minutes", () => {
  const segments = writeGpx({ ...track, fixes: [0, 300, 601].map(fixAt) }).split("<trkseg>");
  expect(segments.map((segment) => segment.split("<trkpt").length - 1)).toEqual([0, 2, 1]);
});

it("writes GPX coordinates without an exponent", () => {
  expect(writeGpx(track)).toContain('lat="52.01" lon="-0.0000001"');
});

it.each([writeGpx, writeTrackCsv])("says EXERCISE in an exercise only", (write) => {
  expect(write({ ...track, exercise: true })).toContain("EXERCISE");
  expect(write(track)).not.toMatch(/exercise/i);
});

it("keeps a call sign from running as a formula, and a negative number a number", () => {
  const rowFor = (callSign: string) => writeTrackCsv({ ...track, callSign }).split("\r\n")[1];
  expect(rowFor("=1+1")).toBe("'=1+1,2024-03-14T13:30:00.000Z,52.01,-0.0000001,12.5,");
  expect(rowFor("a;=1+1")).toMatch(/^"a;'=1\+1",/);
  expect(writeTrackCsv(track, "semicolon").split("\r\n")[1]).toBe(
    "TS 1;2024-03-14T13:30:00.000Z;52,01;-0,0000001;12,5;",
  );
});

it("reads back what it wrote", async () => {
  const degrees = (max: number) => fc.integer({ min: -max * 1e7, max: max * 1e7 - 1 }).map((units) => units / 1e7);
  const hundredths = (max: number) => fc.option(fc.nat(max * 100 - 1).map((count) => count / 100));
  const fix = fc.record({
    location: fc.tuple(degrees(180), degrees(90)),
    atMs: fc.integer({ min: 0, max: Date.UTC(2199, 0) }),
    speedMPerS: hundredths(70),
    headingDeg: hundredths(360),
  });
  const tracks = fc.record({
    callSign: fc.string({ unit: fc.constantFrom(..."'=+-@\",;<&ö1A"), minLength: 1 }),
    exercise: fc.boolean(),
    fixes: fc.uniqueArray(fix, { minLength: 1, selector: ({ atMs }) => atMs }),
  });

  const property = fc.asyncProperty(tracks, async (exported) => {
    const sorted = exported.fixes.toSorted((a, b) => a.atMs - b.atMs);
    for (const [write, team] of [[writeTrackCsv, exported.callSign], [writeGpx]] as const) {
      const { fixes, warnings } = await readLog(write(exported));
      expect(warnings).toEqual([]);
      expect(fixes.map(({ row: _, ...read }) => ({ speedMPerS: null, headingDeg: null, ...read }))).toEqual(
        sorted.map((one) => ({ ...one, team })),
      );
    }
  });
  await fc.assert(property, { seed: 112, numRuns: 100 });
});
