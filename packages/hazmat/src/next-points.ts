import type { LonLat, Release, Substance } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { concentrationAt, toPpm } from "./dispersion.ts";
import type { Guess } from "./fit.ts";
import { spotFrom } from "./frame.ts";

const DISTANCES_M = [250, 400, 600, 900, 1300, 2000];
const OFF_AXIS_DEG = [0, -5, 5, -10, 10, -15, 15, -22, 22, -30, 30];

const SUGGESTED = 3;
const MOST_GUESSES = 60;

/** Nearer than this to another point, a reading adds little. */
const APART_M = 150;

/**
 * Where a reading would tell most: where the guesses that are still open differ most in what they expect. Without a fit,
 * the guesses are the plume itself, give or take. It sends nobody to where the likeliest is over the second threshold.
 */
export function nextPoints(
  release: Release,
  substance: Pick<Substance, "molarMassG" | "thresholdsPpm">,
  fitted: Guess[],
  taken: LonLat[],
): LonLat[] {
  const vague = [0, -15, -7, 7, 15].flatMap((turn) =>
    [1, 1 / 3, 3].map((factor) => ({
      windFromDeg: release.windFromDeg + turn,
      releaseKgPerS: release.releaseKgPerS * factor,
    })),
  );
  const every = Math.ceil(fitted.length / MOST_GUESSES);
  const guesses = (fitted.length > 0 ? fitted.filter((_, index) => index % every === 0) : vague).map((guess) => ({
    ...release,
    ...guess,
  }));
  const [likeliest = release] = guesses;
  const ppmAt = (guess: Release, spot: LonLat) => toPpm(concentrationAt(guess, spot), substance.molarMassG ?? 1);
  const [first, second] = substance.thresholdsPpm;
  const floor = 0.1 * (first ?? second ?? 1);

  const candidates = DISTANCES_M.flatMap((metres) =>
    OFF_AXIS_DEG.map((off) =>
      spotFrom(release.location.coordinates, { metres, bearingDeg: likeliest.windFromDeg + 180 + off }),
    ),
  )
    .filter((spot) => ppmAt(likeliest, spot) < (second ?? Number.POSITIVE_INFINITY))
    .map((spot) => {
      const logs = guesses.map((guess) => Math.log(ppmAt(guess, spot) + floor));
      const mean = logs.reduce((sum, log) => sum + log, 0) / logs.length;
      return { spot, spread: logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) };
    })
    .sort((a, b) => b.spread - a.spread);

  const chosen: LonLat[] = [];
  for (const { spot } of candidates) {
    if (chosen.length < SUGGESTED && [...taken, ...chosen].every((other) => distanceM(spot, other) >= APART_M))
      chosen.push(spot);
  }
  return chosen;
}
