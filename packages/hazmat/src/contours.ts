import type { Contour, LonLat, Outline, Plume, Release, Substance } from "@gripboard/contract";
import { destinationPoint, RADIANS_PER_DEGREE } from "./bearings.ts";
import { crosswindSigmaM, MIN_WIND_M_PER_S, mgPerM3At, toPpm } from "./dispersion.ts";

/** The Briggs dispersion curves are valid up to 10 km, so contours are cut off there. */
export const MAX_RANGE_M = 10_000;
const MIN_RANGE_M = 1;

/** The wind is assumed to shift by at most this much to either side. */
export const WIND_SHIFT_DEG = 30;

const SCAN_STEPS = 400;
const BISECTION_STEPS = 30;
const PROFILE_STEPS = 60;

/** A contour shorter than this isn't drawn. */
const MIN_CONTOUR_LENGTH_M = 2;
/** A contour keeps this half-width at its ends, so that its two sides never touch. */
const MIN_HALF_WIDTH_M = 0.25;
/** Each half of the arc at the far end of the wind shift outline has this many segments. */
const HALF_ARC_STEPS = 12;

/** The Briggs dispersion curves are valid from 100 m, so a shorter plume gets a caveat. */
const MIN_RELIABLE_RANGE_M = 100;
/** A gas this much heavier than air (29 g/mol) sinks, which a Gaussian plume doesn't model. */
const DENSE_GAS_MOLAR_MASS_G = 45;

type Profile = { downwindM: number; halfWidthM: number }[];

/**
 * The part of the plume's axis where the concentration exceeds a level. For a raised source it begins some way
 * downwind.
 */
function rangeOverLevel(isOver: (downwindM: number) => boolean): [nearM: number, farM: number] | undefined {
  const scan = Array.from(
    { length: SCAN_STEPS + 1 },
    (_, step) => MIN_RANGE_M * (MAX_RANGE_M / MIN_RANGE_M) ** (step / SCAN_STEPS),
  );
  const first = scan.findIndex(isOver);
  const last = scan.findLastIndex(isOver);
  function bisect(inside = MIN_RANGE_M, outside = inside): number {
    let overM = inside;
    let underM = outside;
    for (let step = 0; step < BISECTION_STEPS; step++) {
      const middleM = (overM + underM) / 2;
      if (isOver(middleM)) overM = middleM;
      else underM = middleM;
    }
    return overM;
  }
  return first < 0 ? undefined : [bisect(scan[first], scan[first - 1]), bisect(scan[last], scan[last + 1])];
}

/**
 * A contour's half-width along the axis, up to `withinM`. The vertices are denser near the ends, where it curves most.
 */
function profileOf(release: Release, levelMgPerM3: number, withinM = MAX_RANGE_M): Profile | undefined {
  const [nearM, endM] = rangeOverLevel((downwindM) => mgPerM3At(release, downwindM, 0) >= levelMgPerM3) ?? [0, 0];
  const farM = Math.min(endM, withinM);
  if (farM - nearM < MIN_CONTOUR_LENGTH_M) return undefined;
  return Array.from({ length: PROFILE_STEPS + 1 }, (_, corner) => {
    const downwindM = nearM + ((farM - nearM) * (1 - Math.cos((Math.PI * corner) / PROFILE_STEPS))) / 2;
    const excess = Math.max(0, Math.log(mgPerM3At(release, downwindM, 0) / levelMgPerM3));
    return {
      downwindM,
      halfWidthM: Math.max(MIN_HALF_WIDTH_M, crosswindSigmaM(release, downwindM) * Math.sqrt(2 * excess)),
    };
  });
}

const polygonOf = (corners: LonLat[]): Outline => ({
  type: "Polygon",
  coordinates: [[...corners, ...corners.slice(0, 1)]],
});

function outlineOf({ location, windFromDeg }: Release, profile: Profile): Outline {
  const side = (sign: number) =>
    profile.map(({ downwindM, halfWidthM }) =>
      destinationPoint(location.coordinates, {
        metres: Math.hypot(downwindM, halfWidthM),
        bearingDeg: windFromDeg + 180 + (sign * Math.atan2(halfWidthM, downwindM)) / RADIANS_PER_DEGREE,
      }),
    );
  return polygonOf([...side(1), ...side(-1).reverse()]);
}

/** The area that a contour covers while the wind shifts to either side. */
function windShiftOutline({ location, windFromDeg }: Release, profile: Profile): Outline {
  const at = (metres: number, offAxisDeg: number) =>
    destinationPoint(location.coordinates, { metres, bearingDeg: windFromDeg + 180 + offAxisDeg });
  const reachM = Math.max(...profile.map(({ downwindM, halfWidthM }) => Math.hypot(downwindM, halfWidthM)));
  const corners = profile.map(({ downwindM, halfWidthM }) => ({
    metres: Math.hypot(downwindM, halfWidthM),
    offDeg: WIND_SHIFT_DEG + Math.atan2(halfWidthM, downwindM) / RADIANS_PER_DEGREE,
  }));
  const flank = corners.slice(0, corners.findIndex(({ metres }) => metres === reachM) + 1);
  const endDeg = flank.at(-1)?.offDeg ?? WIND_SHIFT_DEG;
  const arc = Array.from({ length: 2 * HALF_ARC_STEPS - 1 }, (_, step) =>
    at(reachM, endDeg * (1 - (step + 1) / HALF_ARC_STEPS)),
  );
  return polygonOf([
    ...flank.map(({ metres, offDeg: offAxisDeg }) => at(metres, offAxisDeg)),
    ...arc,
    ...flank.map(({ metres, offDeg: offAxisDeg }) => at(metres, -offAxisDeg)).reverse(),
  ]);
}

type ModelledPlume = Pick<Plume, "contours" | "shiftOutline" | "prediction" | "caveats">;

/**
 * Computes a release's contours at a substance's thresholds. `elapsedSeconds` is the time from the start of the release
 * to the moment that the prediction is for.
 */
export function modelPlume(
  release: Release,
  { thresholdsPpm, molarMassG }: Pick<Substance, "thresholdsPpm" | "molarMassG">,
  elapsedSeconds: number,
): ModelledPlume {
  const withoutContours = (caveat: Plume["caveats"][number]): ModelledPlume => ({
    contours: [],
    shiftOutline: null,
    prediction: null,
    caveats: [caveat],
  });
  if (!molarMassG || thresholdsPpm.every((ppm) => ppm === null)) return withoutContours("no-thresholds");
  if (release.windMPerS < MIN_WIND_M_PER_S) return withoutContours("calm");

  const levels = thresholdsPpm.flatMap((ppm, index) => {
    const mgPerM3 = (ppm ?? 0) / toPpm(1, molarMassG);
    const profile = ppm === null ? undefined : profileOf(release, mgPerM3);
    return profile ? { level: index + 1, ppm, mgPerM3, profile } : [];
  });
  const [widest] = levels;
  if (!widest) return withoutContours("below-thresholds");

  const contours = levels.map(
    ({ level, ppm, profile }): Contour => ({
      level,
      ppm,
      reachM: Math.round(profile.at(-1)?.downwindM ?? 0),
      geometry: outlineOf(release, profile),
    }),
  );
  const predictedProfile = profileOf(release, widest.mgPerM3, release.windMPerS * elapsedSeconds);
  const reachM = contours[0]?.reachM ?? 0;
  const applies = {
    "cut-off": reachM >= MAX_RANGE_M,
    "very-near": reachM < MIN_RELIABLE_RANGE_M,
    "dense-gas": molarMassG > DENSE_GAS_MOLAR_MASS_G,
  };
  return {
    contours,
    shiftOutline: windShiftOutline(release, widest.profile),
    prediction: predictedProfile ? outlineOf(release, predictedProfile) : null,
    caveats: (["cut-off", "very-near", "dense-gas"] as const).filter((caveat) => applies[caveat]),
  };
}
