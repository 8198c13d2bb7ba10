import { type Fit, type Measurement, ppmOf, type Release } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import { concentrationAt, mgPerM3At, toPpm } from "./dispersion.ts";
import { compass, inWind, polarOf, turnDeg } from "./frame.ts";

export type Reading = { measurementId: number; spot: [number, number]; ppm: number };

/** One way in which the readings could have come about. */
export type Guess = { windFromDeg: number; releaseKgPerS: number; misfit: number };

/** A plume is taken to be steady for this long. */
const WINDOW_MS = HOUR_MS;
const MOST_READINGS = 60;

/** The readings of a substance from the hour before the newest one. */
export function readingsOf(measurements: Measurement[], unNumber: string): (Reading & { atMs: number })[] {
  const all = measurements
    .flatMap((measurement) => {
      const ppm = ppmOf(measurement, unNumber);
      const { id, measuredLocation, completedAt, discarded } = measurement;
      return ppm === undefined || !measuredLocation || !completedAt || discarded
        ? []
        : { measurementId: id, spot: measuredLocation.coordinates, ppm, atMs: Date.parse(completedAt) };
    })
    .sort((a, b) => a.atMs - b.atMs);
  return all.filter(({ atMs }) => atMs >= (all.at(-1)?.atMs ?? 0) - WINDOW_MS).slice(-MOST_READINGS);
}

/** Readings are compared by their ratio. Below this share of a typical one, that no longer matters: a tube shows 0. */
const FLOOR_SHARE = 0.05;

/** Readings of one plume are never expected to agree with it better than by this factor. */
const LEAST_SCATTER = 1.3;

const LEAST_LOG_RATE = Math.log(1e-5);
const MOST_LOG_RATE = Math.log(1e4);
const LOG_RATE_STEP = 0.25;

/** Beyond these, the readings haven't settled it. */
const WIDEST_DEG = 20;
const WIDEST_RATE_FACTOR = 4;
const WORST_SCATTER = 2.5;

const range = (from: number, to: number, step: number) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, index) => from + index * step);

/** Finds the release rate and wind direction by least squares on logarithms, over every direction and rate. */
export function fitRelease(release: Release, molarMassG: number, readings: Reading[]): { fit: Fit; guesses: Guess[] } {
  const positives = readings
    .map(({ ppm }) => ppm)
    .filter((ppm) => ppm > 0)
    .sort((a, b) => a - b);
  const floor = FLOOR_SHARE * (positives[Math.floor(positives.length / 2)] ?? 1);
  const places = readings.map(({ spot, ppm }) => ({
    polar: polarOf(release.location.coordinates, spot),
    logPpm: Math.log(ppm + floor),
  }));

  function guessesAt(windFromDeg: number, logRates: number[]): Guess[] {
    const perKg = places.map(({ polar }) =>
      toPpm(mgPerM3At({ ...release, releaseKgPerS: 1 }, ...inWind(polar, windFromDeg)), molarMassG),
    );
    return logRates.map((logRate) => {
      const releaseKgPerS = Math.exp(logRate);
      const misfit = places.reduce(
        (sum, { logPpm }, index) => sum + (logPpm - Math.log(releaseKgPerS * (perKg[index] ?? 0) + floor)) ** 2,
        0,
      );
      return { windFromDeg: compass(windFromDeg), releaseKgPerS, misfit };
    });
  }
  const bestOf = (some: Guess[]) => some.reduce((best, guess) => (guess.misfit < best.misfit ? guess : best));
  const coarse = range(0, 359, 1).flatMap((windFromDeg) =>
    guessesAt(windFromDeg, range(LEAST_LOG_RATE, MOST_LOG_RATE, LOG_RATE_STEP)),
  );
  const rough = bestOf(coarse);
  const logRate = Math.log(rough.releaseKgPerS);
  const fine = range(rough.windFromDeg - 2, rough.windFromDeg + 2, 0.1).flatMap((deg) =>
    guessesAt(deg, range(logRate - 0.6, logRate + 0.6, 0.01)),
  );
  const best = bestOf(fine);

  // All within two standard errors of the best.
  const variance = best.misfit / Math.max(1, readings.length - 2);
  const isPlausible = ({ misfit }: Guess) =>
    misfit <= best.misfit + 4 * Math.max(variance, Math.log(LEAST_SCATTER) ** 2);
  const guesses = [best, ...coarse.filter(isPlausible)];
  const plausible = [...guesses, ...fine.filter(isPlausible)];
  const extremes = (values: number[]): [number, number] => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const [left, right] = extremes(plausible.map(({ windFromDeg }) => turnDeg(best.windFromDeg, windFromDeg)));
  const [least, most] = extremes(plausible.map(({ releaseKgPerS }) => releaseKgPerS));
  const scatter = Math.exp(Math.sqrt(variance));

  const doubts = {
    "too-few": readings.length < 3,
    "too-few-above-zero": positives.length < 2,
    "poor-fit": scatter > WORST_SCATTER,
    "open-direction": right - left > WIDEST_DEG,
    "open-rate": most / least > WIDEST_RATE_FACTOR,
  };
  const doubt =
    (["too-few", "too-few-above-zero", "poor-fit", "open-direction", "open-rate"] as const).find(
      (name) => doubts[name],
    ) ?? null;
  const figure = (value: number) => Number(value.toPrecision(3));
  const found = {
    windFromDeg: (Math.round(best.windFromDeg * 10) % 3600) / 10,
    releaseKgPerS: figure(best.releaseKgPerS),
  };
  const modelled = (of: Release, { spot }: Reading) => figure(toPpm(concentrationAt(of, spot), molarMassG));
  const fit: Fit = {
    doubt,
    best:
      doubts["too-few"] || doubts["too-few-above-zero"]
        ? null
        : {
            ...found,
            windSpreadDeg: Math.ceil(Math.max(-left, right, 1)),
            leastKgPerS: figure(least),
            mostKgPerS: figure(most),
            scatterFactor: figure(scatter),
          },
    readings: readings.map((reading) => ({
      measurementId: reading.measurementId,
      measuredPpm: reading.ppm,
      modelledPpm: modelled(release, reading),
      fittedPpm: modelled({ ...release, ...found }, reading),
    })),
  };
  return { fit, guesses };
}
