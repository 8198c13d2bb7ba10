import { ringsOf } from "@gripboard/contract";
import { polygonZone } from "@gripboard/temporal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  concentrationAt,
  destinationPoint,
  downwindSectors,
  fitRelease,
  mgPerM3At,
  modelPlume,
  nextPoints,
  polarOf,
  proposeStability,
  toPpm,
  turnDeg,
} from "./index.ts";

const SOURCE = [5, 52];
const AMMONIA = { molarMassG: 17.03, thresholdsPpm: [30, 160, 1100] };
const RELEASE = {
  location: { type: "Point", coordinates: SOURCE },
  releaseKgPerS: 1,
  releaseHeightM: 0,
  windFromDeg: 270,
  windMPerS: 5,
  stability: "D",
  terrain: "rural",
};
const at = (metres, bearingDeg) => destinationPoint(SOURCE, { metres, bearingDeg });
const ppmAt = (release, position) => toPpm(concentrationAt(release, position), AMMONIA.molarMassG);

it.each([
  // σy = 80 / √1.1 = 76.277 and σz = 60 / √2.5 = 37.947, so 10⁶ / (2π · 5 · σy · σz) = 10.997, times 2 · 0.99922.
  [{}, 1000, 0, 21.977],
  // The same, times exp(−100² / 2σy²) = 0.42343.
  [{}, 1000, 100, 9.3057],
  // σy = 20 / √1.05 = 19.518 and σz = 8 / 1.15 = 6.9565 give 781.45, times exp(−8.5² / 2σz²) + exp(−11.5² / 2σz²) = 0.72905.
  [{ stability: "F", windMPerS: 1.5, releaseHeightM: 10 }, 500, 0, 569.72],
  // σy = 640 / √1.8 = 477.03 and σz = 480 · √3 = 831.38 give 0.080261, times 2.
  [{ stability: "A", terrain: "urban" }, 2000, 0, 0.16052],
  [{}, -100, 0, 0],
])(
  "gives the concentration that was worked out by hand for %o, %d m downwind and %d m across",
  (changes, downwindM, crosswindM, mgPerM3) => {
    expect(mgPerM3At({ ...RELEASE, ...changes }, downwindM, crosswindM)).toBeCloseTo(
      mgPerM3,
      3 - Math.floor(Math.log10(mgPerM3 || 1)),
    );
  },
);

describe("the contours", () => {
  const releases = fc.record({
    releaseKgPerS: fc.constantFrom(0.05, 1, 30),
    releaseHeightM: fc.constantFrom(0, 5, 40),
    windFromDeg: fc.nat(359),
    windMPerS: fc.constantFrom(1, 4, 12),
    stability: fc.constantFrom(..."ABCDEF"),
    terrain: fc.constantFrom("rural", "urban"),
  });

  it("enclose just what is over their threshold, inside the outline of a shifting wind", () => {
    const isRight = (changes, share, offDeg) => {
      const release = { ...RELEASE, ...changes };
      const { contours, shiftOutline } = modelPlume(release, AMMONIA, 600);
      for (const { ppm, reachM, geometry } of contours.filter((contour) => contour.reachM > 100)) {
        const position = at((reachM * share) / 100, release.windFromDeg + 180 + offDeg);
        const isInside = polygonZone(ringsOf(geometry)).contains(position);
        const excess = ppmAt(release, position) / ppm;
        if (Math.abs(Math.log(excess)) > 0.1 && reachM < 10_000) expect(isInside).toBe(excess > 1);
        const shifted = at((reachM * share) / 100, release.windFromDeg + 180 + offDeg + 28);
        if (isInside) expect(polygonZone(ringsOf(shiftOutline)).contains(shifted)).toBe(true);
      }
    };
    fc.assert(fc.property(releases, fc.integer({ min: 10, max: 120 }), fc.integer({ min: -12, max: 12 }), isRight), {
      seed: 112,
      numRuns: 300,
    });
  });

  it("are predicted no further than the wind has blown", () => {
    const { contours, prediction } = modelPlume(RELEASE, AMMONIA, 60);
    expect(contours.map(({ reachM }) => reachM > 300)).toEqual([true, true, false]);
    expect(Math.max(...ringsOf(prediction)[0].map((position) => polarOf(SOURCE, position).metres))).toBeCloseTo(
      305,
      -1,
    );
  });

  it.each([
    [{ windMPerS: 0.5 }, AMMONIA, "calm"],
    [{}, { molarMassG: 32, thresholdsPpm: [null, null, null] }, "no-thresholds"],
    [{ releaseHeightM: 200, releaseKgPerS: 0.01 }, AMMONIA, "below-thresholds"],
  ])("are left out, with the reason, for %o and %o", (changes, substance, caveat) => {
    expect(modelPlume({ ...RELEASE, ...changes }, substance, 600)).toEqual({
      contours: [],
      shiftOutline: null,
      prediction: null,
      caveats: [caveat],
    });
  });
});

describe("a fit", () => {
  const fitOf = (readings) =>
    fitRelease(
      RELEASE,
      AMMONIA.molarMassG,
      readings.map(([position, ppm], measurementId) => ({ measurementId, position, ppm })),
    );

  it.each([0.5, 357, 3, 135, 181])("recovers a release from noisy readings, with the wind from %d", (windFromDeg) => {
    const truth = { ...RELEASE, windFromDeg, releaseKgPerS: 2.5 };
    const noise = fc.sample(fc.noBias(fc.integer({ min: 75, max: 130 })), {
      seed: Math.ceil(windFromDeg),
      numRuns: 10,
    });
    const positions = [400, 900].flatMap((metres) =>
      [-40, -7, -1, 4, 9].map((off) => at(metres, windFromDeg + 180 + off)),
    );
    const { fit } = fitOf(
      positions.map((position, index) => [position, Math.round((ppmAt(truth, position) * noise[index]) / 100)]),
    );
    expect(fit.doubt).toBeNull();
    expect(Math.abs(turnDeg(fit.best.windFromDeg, windFromDeg))).toBeLessThan(1);
    expect(Math.abs(fit.best.releaseKgPerS / 2.5 - 1)).toBeLessThan(0.2);
  });

  it("says so when the readings can't settle it, and points to where they would", () => {
    const truth = { ...RELEASE, windFromDeg: 266 };
    const read = (positions) => positions.map((position) => [position, ppmAt(truth, position)]);
    const inLine = [400, 600, 900].map((metres) => at(metres, 90));
    expect(fitOf(read(inLine.slice(1))).fit).toMatchObject({ doubt: "too-few", best: null });
    expect(fitOf(inLine.map((position) => [position, 0])).fit).toMatchObject({
      doubt: "too-few-above-zero",
      best: null,
    });
    expect(fitOf([0, 90, 180, 270].map((bearing) => [at(500, bearing), 50])).fit.doubt).toBe("poor-fit");

    const { fit, hypotheses } = fitOf(read(inLine));
    expect(fit.doubt).toMatch(/^open-/);
    const more = nextPoints(RELEASE, AMMONIA, hypotheses, inLine);
    expect(fitOf(read([...inLine, ...more])).fit).toMatchObject({
      doubt: null,
      best: { windFromDeg: expect.closeTo(266, 0) },
    });
  });
});

it.each([
  [1.5, 0, "2026-06-21T11:40:00Z", "A"],
  [4, 2, "2026-12-21T11:40:00Z", "C"],
  [1.5, 8, "2026-06-21T11:40:00Z", "D"],
  [2.5, 6, "2026-06-21T23:40:00Z", "E"],
  [1.5, null, "2026-12-21T17:00:00Z", "F"],
])("proposes for %d m/s and %s eighths of cloud at %s class %s", (windMPerS, oktas, instant, stability) => {
  expect(proposeStability(windMPerS, oktas, SOURCE, Date.parse(instant))).toBe(stability);
});

it("proposes the sectors downwind, across north too, and all of them in a calm", () => {
  expect(downwindSectors(12, 180, 5)).toEqual([1, 12]);
  expect(downwindSectors(12, 110, 5)).toEqual([9, 10, 11]);
  expect(downwindSectors(12, 110, 0.4)).toHaveLength(12);
  expect(downwindSectors(12, null, null)).toEqual([]);
});
