import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { countAt } from "./dynamic-count.ts";
import { locate, MAX_GAP_MS } from "./moving-point.ts";
import { regionAt } from "./moving-region.ts";
import { coveredMs } from "./periods.ts";
import { distanceM } from "./sphere.ts";

const assertProperty = (...parts) => fc.assert(fc.property(...parts), { seed: 112, numRuns: 300 });

const STEP_MS = 60_000;
const instant = fc.integer({ min: -STEP_MS, max: 13 * STEP_MS });

/** A series has few distinct instants, so that corrections are common. Its order is the order of recording. */
const series = (fields) =>
  fc
    .array(fc.record({ minute: fc.nat(12), ...fields }), { maxLength: 12 })
    .map((all) => all.map((each, id) => ({ ...each, id, observedAt: new Date(each.minute * STEP_MS).toISOString() })));

const lastRecorded = (samples) =>
  samples.filter((one) => !samples.some((other) => other.minute === one.minute && other.id > one.id));
const until = (samples, atMs) =>
  samples.filter(({ minute }) => minute * STEP_MS <= atMs).sort((a, b) => b.minute - a.minute);

describe("a dynamic count", () => {
  const counts = series({ value: fc.option(fc.nat(500)) });
  const reported = (samples) => lastRecorded(samples).filter(({ value }) => value !== null);

  it("is unknown before its first report, and stays after its last", () =>
    assertProperty(counts, instant, (samples, atMs) => {
      const before = until(reported(samples), atMs);
      const found = countAt(samples, atMs);
      expect(found?.report).toBe(before[0]);
      if (found && before.length === reported(samples).length) {
        expect(found).toMatchObject({ value: before[0].value, estimated: false });
      }
    }));

  it("is what was last said of an instant, and an estimate on the straight line in between", () =>
    assertProperty(counts, (samples) => {
      const reports = until(reported(samples), Number.POSITIVE_INFINITY);
      for (const [index, { minute, value }] of reports.entries()) {
        expect(countAt(samples, minute * STEP_MS)).toMatchObject({ value, estimated: false });
        const earlier = reports[index + 1];
        if (!earlier) continue;
        const quarter = countAt(samples, ((3 * earlier.minute + minute) * STEP_MS) / 4);
        expect(quarter).toMatchObject({ value: (3 * earlier.value + value) / 4, estimated: true });
      }
    }));

  it("doesn't depend on the order in which its samples are read", () =>
    assertProperty(counts, instant, (samples, atMs) => {
      expect(countAt(samples.toReversed(), atMs)).toEqual(countAt(samples, atMs));
    }));
});

describe("a moving region", () => {
  const versions = series({ geometry: fc.option(fc.record({ shape: fc.nat() })), withdrawn: fc.boolean() });

  it("holds its last shape, until a version without one ends it", () =>
    assertProperty(versions, instant, (samples, atMs) => {
      const [last] = until(lastRecorded(samples), atMs).filter(({ withdrawn }) => !withdrawn);
      expect(regionAt(samples.toReversed(), atMs)).toBe(last?.geometry ? last : undefined);
    }));

  it("is as it was once a new version has been withdrawn", () =>
    assertProperty(versions, instant, (samples, atMs) => {
      const observedAt = new Date(5.5 * STEP_MS).toISOString();
      const mistake = { id: 100, observedAt, geometry: {}, withdrawn: false };
      const undone = [...samples, mistake, { id: 101, observedAt, geometry: null, withdrawn: true }];
      expect(regionAt(undone, atMs)).toBe(regionAt(samples, atMs));
    }));
});

describe("a moving point", () => {
  const near = (lon) =>
    fc.tuple(fc.nat(100), fc.nat(100)).map(([x, y]) => [((lon + x / 1e4 + 180) % 360) - 180, 52 + y / 1e4]);
  const step = fc.constantFrom(4, 179.995).chain((lon) => fc.tuple(near(lon), near(lon)));

  it("covers the straight line at a constant speed, across the date line too", () =>
    assertProperty(step, fc.integer({ min: 1, max: MAX_GAP_MS }), fc.nat(100), ([from, to], gapMs, percent) => {
      const { location, stale } = locate(
        (gapMs * percent) / 100,
        { atMs: 0, location: from },
        { atMs: gapMs, location: to },
      );
      expect(stale).toBe(false);
      expect(distanceM(from, location)).toBeCloseTo((distanceM(from, to) * percent) / 100, 0);
      expect(distanceM(location, to)).toBeCloseTo((distanceM(from, to) * (100 - percent)) / 100, 0);
    }));

  it("never moves through a long gap", () =>
    assertProperty(
      step,
      fc.integer({ min: 1, max: 1e7 }),
      fc.integer({ min: 1, max: MAX_GAP_MS }),
      ([from, to], moreMs, atMs) => {
        const next = { atMs: MAX_GAP_MS + moreMs, location: to };
        expect(locate(atMs, { atMs: 0, location: from }, next)).toEqual({ location: from, stale: true });
      },
    ));
});

it("counts the time that periods cover, each millisecond once", () =>
  assertProperty(fc.array(fc.record({ fromMs: fc.nat(30), toMs: fc.nat(30) })), (periods) => {
    const covered = [...Array(30).keys()].filter((ms) => periods.some(({ fromMs, toMs }) => fromMs <= ms && ms < toMs));
    expect(coveredMs(periods)).toBe(covered.length);
  }));
