import { type Fit, type Measurement, ppmOf, type Release } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import { normaliseBearing, polarOf, toWindAxes, turnDeg } from "./bearings.ts";
import { concentrationAt, mgPerM3At, toPpm } from "./dispersion.ts";

export type Reading = { measurementId: number; position: [number, number]; ppm: number };

/** A wind direction and release rate that might explain the readings, with its sum of squared errors. */
export type Hypothesis = { windFromDeg: number; releaseKgPerS: number; squaredError: number };

/** A plume is assumed to be steady for this long, so older readings are left out. */
const WINDOW_MS = HOUR_MS;
const MAX_READINGS = 60;

/** The readings of a substance from the hour before the newest one. */
export function readingsOf(measurements: Measurement[], unNumber: string): (Reading & { atMs: number })[] {
  const all = measurements
    .flatMap((measurement) => {
      // A reading beyond the meter's range is only a lower limit, and would pull the fit down.
      const exact = Object.entries(measurement.results).filter(([code]) => !measurement.overRange.includes(code));
      const ppm = ppmOf({ ...measurement, results: Object.fromEntries(exact) }, unNumber);
      const { id, measuredLocation, completedAt, discarded } = measurement;
      return ppm === undefined || !measuredLocation || !completedAt || discarded
        ? []
        : { measurementId: id, position: measuredLocation.coordinates, ppm, atMs: Date.parse(completedAt) };
    })
    .sort((a, b) => a.atMs - b.atMs);
  return all.filter(({ atMs }) => atMs >= (all.at(-1)?.atMs ?? 0) - WINDOW_MS).slice(-MAX_READINGS);
}

/**
 * Readings are compared by their ratio. This share of the median reading is added to each first, because a gas tube
 * shows 0 for a low concentration, and 0 has no logarithm.
 */
const FLOOR_SHARE = 0.05;

/** Readings are assumed to scatter around the model by at least this factor, however well they happen to fit. */
const MIN_SCATTER_FACTOR = 1.3;

/** The coarse search tries release rates from 10 mg/s to 10 t/s. */
const MIN_LOG_RATE = Math.log(1e-5);
const MAX_LOG_RATE = Math.log(1e4);
const LOG_RATE_STEP = 0.25;

/** The fine search looks this far to either side of the best coarse result, in these steps. */
const FINE_SEARCH = { marginDeg: 2, stepDeg: 0.1, logRateMargin: 0.6, logRateStep: 0.01 };

/** The fit finds the wind direction and the release rate. */
const FITTED_PARAMETERS = 2;
const MIN_READINGS = FITTED_PARAMETERS + 1;
const MIN_READINGS_ABOVE_ZERO = 2;

/** A fit that is less certain than any of these limits is reported as doubtful. */
const MAX_DIRECTION_SPREAD_DEG = 20;
const MAX_RATE_SPREAD_FACTOR = 4;
const MAX_SCATTER_FACTOR = 2.5;

const range = (from: number, to: number, step: number) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, index) => from + index * step);

/** Finds the release rate and wind direction by least squares on logarithms, over every direction and rate. */
export function fitRelease(
  release: Release,
  molarMassG: number,
  readings: Reading[],
): { fit: Fit; hypotheses: Hypothesis[] } {
  const positives = readings
    .map(({ ppm }) => ppm)
    .filter((ppm) => ppm > 0)
    .sort((a, b) => a - b);
  const floorPpm = FLOOR_SHARE * (positives[Math.floor(positives.length / 2)] ?? 1);
  const observations = readings.map(({ position, ppm }) => ({
    polar: polarOf(release.location.coordinates, position),
    logPpm: Math.log(ppm + floorPpm),
  }));

  function hypothesesAt(windFromDeg: number, logRates: number[]): Hypothesis[] {
    const ppmPerKgPerS = observations.map(({ polar }) =>
      toPpm(mgPerM3At({ ...release, releaseKgPerS: 1 }, ...toWindAxes(polar, windFromDeg)), molarMassG),
    );
    return logRates.map((logRate) => {
      const releaseKgPerS = Math.exp(logRate);
      const squaredError = observations.reduce(
        (sum, { logPpm }, index) =>
          sum + (logPpm - Math.log(releaseKgPerS * (ppmPerKgPerS[index] ?? 0) + floorPpm)) ** 2,
        0,
      );
      return { windFromDeg: normaliseBearing(windFromDeg), releaseKgPerS, squaredError };
    });
  }
  const bestOf = (candidates: Hypothesis[]) =>
    candidates.reduce((best, hypothesis) => (hypothesis.squaredError < best.squaredError ? hypothesis : best));
  const coarse = range(0, 359, 1).flatMap((windFromDeg) =>
    hypothesesAt(windFromDeg, range(MIN_LOG_RATE, MAX_LOG_RATE, LOG_RATE_STEP)),
  );
  const bestCoarse = bestOf(coarse);
  const logRate = Math.log(bestCoarse.releaseKgPerS);
  const { marginDeg, stepDeg, logRateMargin, logRateStep } = FINE_SEARCH;
  const fine = range(bestCoarse.windFromDeg - marginDeg, bestCoarse.windFromDeg + marginDeg, stepDeg).flatMap((deg) =>
    hypothesesAt(deg, range(logRate - logRateMargin, logRate + logRateMargin, logRateStep)),
  );
  const best = bestOf(fine);

  // A hypothesis is plausible if it lies within two standard errors of the best one.
  const variance = best.squaredError / Math.max(1, readings.length - FITTED_PARAMETERS);
  const isPlausible = ({ squaredError }: Hypothesis) =>
    squaredError <= best.squaredError + 4 * Math.max(variance, Math.log(MIN_SCATTER_FACTOR) ** 2);
  const hypotheses = [best, ...coarse.filter(isPlausible)];
  const plausible = [...hypotheses, ...fine.filter(isPlausible)];
  const extremes = (values: number[]): [number, number] => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const [leftDeg, rightDeg] = extremes(plausible.map(({ windFromDeg }) => turnDeg(best.windFromDeg, windFromDeg)));
  const [minKgPerS, maxKgPerS] = extremes(plausible.map(({ releaseKgPerS }) => releaseKgPerS));
  const scatter = Math.exp(Math.sqrt(variance));

  const doubts = {
    "too-few": readings.length < MIN_READINGS,
    "too-few-above-zero": positives.length < MIN_READINGS_ABOVE_ZERO,
    "poor-fit": scatter > MAX_SCATTER_FACTOR,
    "open-direction": rightDeg - leftDeg > MAX_DIRECTION_SPREAD_DEG,
    "open-rate": maxKgPerS / minKgPerS > MAX_RATE_SPREAD_FACTOR,
  };
  const doubt =
    (["too-few", "too-few-above-zero", "poor-fit", "open-direction", "open-rate"] as const).find(
      (name) => doubts[name],
    ) ?? null;
  const toThreeDigits = (value: number) => Number(value.toPrecision(3));
  const fitted = {
    windFromDeg: (Math.round(best.windFromDeg * 10) % 3600) / 10,
    releaseKgPerS: toThreeDigits(best.releaseKgPerS),
  };
  const modelledPpmOf = (source: Release, { position }: Reading) =>
    toThreeDigits(toPpm(concentrationAt(source, position), molarMassG));
  const fit: Fit = {
    doubt,
    best:
      doubts["too-few"] || doubts["too-few-above-zero"]
        ? null
        : {
            ...fitted,
            windSpreadDeg: Math.ceil(Math.max(-leftDeg, rightDeg, 1)),
            leastKgPerS: toThreeDigits(minKgPerS),
            mostKgPerS: toThreeDigits(maxKgPerS),
            scatterFactor: toThreeDigits(scatter),
          },
    readings: readings.map((reading) => ({
      measurementId: reading.measurementId,
      measuredPpm: reading.ppm,
      modelledPpm: modelledPpmOf(release, reading),
      fittedPpm: modelledPpmOf({ ...release, ...fitted }, reading),
    })),
  };
  return { fit, hypotheses };
}
