import fc from "fast-check";
import { expect, it } from "vitest";
import { plausibleFixes } from "./plausibility.ts";
import { METRES_PER_DEGREE } from "./sphere.ts";

const fix = (seconds, metres) => ({ atMs: seconds * 1000, location: [5, 52 + metres / METRES_PER_DEGREE] });
const secondsOf = (fixes) => [...fixes].map(({ atMs }) => atMs / 1000);

it("allows 100 m a second and 200 m of GPS error", () => {
  const fits = (metres) => plausibleFixes([fix(0, 0)], [fix(10, metres)]).size === 1;
  expect([fits(1199), fits(1201)]).toEqual([true, false]);
});

it("judges a late fix by the sample that is nearest in time", () => {
  expect(secondsOf(plausibleFixes([fix(0, 0), fix(3600, 0)], [fix(1800, 50_000), fix(3599, 50_000)]))).toEqual([1800]);
});

it("accepts three far fixes in a row that agree, but not three that are scattered or interrupted", () => {
  const far = [fix(1, 9000), fix(3, 9010), fix(5, 9020)];
  expect(secondsOf(plausibleFixes([fix(0, 0)], far.slice(0, 2)))).toEqual([]);
  expect(secondsOf(plausibleFixes([fix(0, 0)], far))).toEqual([1, 3, 5]);
  expect(secondsOf(plausibleFixes([fix(0, 0)], [fix(1, 9000), fix(3, -9000), fix(5, 9000)]))).toEqual([]);
  expect(secondsOf(plausibleFixes([fix(0, 0)], [...far, fix(4, 10)]))).toEqual([4]);
});

it("keeps every fix of a drive and none of its lone spikes, in whatever order they are given", () => {
  const steps = fc.array(
    fc.record({
      seconds: fc.integer({ min: 1, max: 30 }),
      speedMPerS: fc.integer({ min: -60, max: 60 }),
      spike: fc.boolean(),
    }),
  );
  fc.assert(
    fc.property(steps, (all) => {
      let seconds = 0;
      let metres = 0;
      const drive = [];
      const spikes = [];
      for (const step of all) {
        if (step.spike) spikes.push(fix(seconds + 0.5, metres + 20_000));
        seconds += step.seconds;
        metres += step.seconds * step.speedMPerS;
        drive.push(fix(seconds, metres));
      }
      expect([...plausibleFixes([fix(0, 0)], [...spikes, ...drive].reverse())]).toEqual(drive);
    }),
    { seed: 112 },
  );
});
