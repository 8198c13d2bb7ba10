import type { LonLat, Release, Substance } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { destinationPoint } from "./bearings.ts";
import { concentrationAt, toPpm } from "./dispersion.ts";
import type { Hypothesis } from "./fit.ts";

const DISTANCES_M = [250, 400, 600, 900, 1300, 2000];
const OFF_AXIS_DEG = [0, -5, 5, -10, 10, -15, 15, -22, 22, -30, 30];

/** Without a fit, the modelled plume is varied by these turns of the wind and these factors of the release rate. */
const WIND_VARIATIONS_DEG = [0, -15, -7, 7, 15];
const RATE_VARIATIONS = [1, 1 / 3, 3];

/** Differences between concentrations below this share of the lowest threshold hardly count. */
const FLOOR_SHARE = 0.1;

const MAX_SUGGESTIONS = 3;
const MAX_HYPOTHESES = 60;

/** A reading adds little if it is nearer than this to another. */
const MIN_SPACING_M = 150;

/**
 * Suggests the points at which a reading would be most informative: those where the plausible hypotheses predict the
 * most different concentrations. Without a fit, the hypotheses are variations of the modelled plume. No point is
 * suggested where the likeliest hypothesis exceeds the second threshold, so that crews stay safe.
 */
export function nextPoints(
  release: Release,
  substance: Pick<Substance, "molarMassG" | "thresholdsPpm">,
  fitted: Hypothesis[],
  existingPoints: LonLat[],
): LonLat[] {
  const variations = WIND_VARIATIONS_DEG.flatMap((shiftDeg) =>
    RATE_VARIATIONS.map((factor) => ({
      windFromDeg: release.windFromDeg + shiftDeg,
      releaseKgPerS: release.releaseKgPerS * factor,
    })),
  );
  const stride = Math.ceil(fitted.length / MAX_HYPOTHESES);
  const hypotheses = (fitted.length > 0 ? fitted.filter((_, index) => index % stride === 0) : variations).map(
    (hypothesis) => ({
      ...release,
      ...hypothesis,
    }),
  );
  const [likeliest = release] = hypotheses;
  const ppmAt = (hypothesis: Release, position: LonLat) =>
    toPpm(concentrationAt(hypothesis, position), substance.molarMassG ?? 1);
  const [firstPpm, secondPpm] = substance.thresholdsPpm;
  const floorPpm = FLOOR_SHARE * (firstPpm ?? secondPpm ?? 1);

  const candidates = DISTANCES_M.flatMap((metres) =>
    OFF_AXIS_DEG.map((offAxisDeg) =>
      destinationPoint(release.location.coordinates, { metres, bearingDeg: likeliest.windFromDeg + 180 + offAxisDeg }),
    ),
  )
    .filter((position) => ppmAt(likeliest, position) < (secondPpm ?? Number.POSITIVE_INFINITY))
    .map((position) => {
      const logs = hypotheses.map((hypothesis) => Math.log(ppmAt(hypothesis, position) + floorPpm));
      const mean = logs.reduce((sum, log) => sum + log, 0) / logs.length;
      return { position, spread: logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) };
    })
    .sort((a, b) => b.spread - a.spread);

  const chosen: LonLat[] = [];
  for (const { position } of candidates) {
    if (
      chosen.length < MAX_SUGGESTIONS &&
      [...existingPoints, ...chosen].every((other) => distanceM(position, other) >= MIN_SPACING_M)
    )
      chosen.push(position);
  }
  return chosen;
}
