import type { Contour, LonLat, Outline, Plume, Release, Substance } from "@gripboard/contract";
import { LEAST_WIND_M_PER_S, mgPerM3At, toPpm, widthSigmaM } from "./dispersion.ts";
import { RADIANS, spotFrom } from "./frame.ts";

/** The model says little beyond this. */
export const FURTHEST_M = 10_000;
const NEAREST_M = 1;

/** How far the wind is taken to be able to shift, to either side. */
export const SHIFT_DEG = 30;

const SCAN_STEPS = 400;
const HALVINGS = 30;
const CORNERS = 60;

type Profile = { downwindM: number; halfWidthM: number }[];

/** Where along the axis the concentration is over a level. From a stack, that begins some way off. */
function stretchOver(isOver: (downwindM: number) => boolean): [nearM: number, farM: number] | undefined {
  const scan = Array.from(
    { length: SCAN_STEPS + 1 },
    (_, step) => NEAREST_M * (FURTHEST_M / NEAREST_M) ** (step / SCAN_STEPS),
  );
  const first = scan.findIndex(isOver);
  const last = scan.findLastIndex(isOver);
  function edge(inside = NEAREST_M, outside = inside): number {
    let over = inside;
    let under = outside;
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (over + under) / 2;
      [over, under] = isOver(middle) ? [middle, under] : [over, middle];
    }
    return over;
  }
  return first < 0 ? undefined : [edge(scan[first], scan[first - 1]), edge(scan[last], scan[last + 1])];
}

/** A contour's half-width along the axis, as far as `withinM`. Its corners crowd towards the ends, where it curves. */
function profileOf(release: Release, levelMgPerM3: number, withinM = FURTHEST_M): Profile | undefined {
  const [nearM, endM] = stretchOver((downwindM) => mgPerM3At(release, downwindM, 0) >= levelMgPerM3) ?? [0, 0];
  const farM = Math.min(endM, withinM);
  if (farM - nearM < 2) return undefined;
  return Array.from({ length: CORNERS + 1 }, (_, corner) => {
    const downwindM = nearM + ((farM - nearM) * (1 - Math.cos((Math.PI * corner) / CORNERS))) / 2;
    const excess = Math.max(0, Math.log(mgPerM3At(release, downwindM, 0) / levelMgPerM3));
    return { downwindM, halfWidthM: Math.max(0.25, widthSigmaM(release, downwindM) * Math.sqrt(2 * excess)) };
  });
}

const polygonOf = (corners: LonLat[]): Outline => ({
  type: "Polygon",
  coordinates: [[...corners, ...corners.slice(0, 1)]],
});

function outlineOf({ location, windFromDeg }: Release, profile: Profile): Outline {
  const side = (sign: number) =>
    profile.map(({ downwindM, halfWidthM }) =>
      spotFrom(location.coordinates, {
        metres: Math.hypot(downwindM, halfWidthM),
        bearingDeg: windFromDeg + 180 + (sign * Math.atan2(halfWidthM, downwindM)) / RADIANS,
      }),
    );
  return polygonOf([...side(1), ...side(-1).reverse()]);
}

/** All that the contour passes over while the wind swings to either side. */
function sweptBy({ location, windFromDeg }: Release, profile: Profile): Outline {
  const at = (metres: number, offDeg: number) =>
    spotFrom(location.coordinates, { metres, bearingDeg: windFromDeg + 180 + offDeg });
  const reachM = Math.max(...profile.map(({ downwindM, halfWidthM }) => Math.hypot(downwindM, halfWidthM)));
  const corners = profile.map(({ downwindM, halfWidthM }) => ({
    metres: Math.hypot(downwindM, halfWidthM),
    offDeg: SHIFT_DEG + Math.atan2(halfWidthM, downwindM) / RADIANS,
  }));
  const flank = corners.slice(0, corners.findIndex(({ metres }) => metres === reachM) + 1);
  const endDeg = flank.at(-1)?.offDeg ?? SHIFT_DEG;
  const arc = Array.from({ length: 23 }, (_, step) => at(reachM, endDeg * (1 - (step + 1) / 12)));
  return polygonOf([
    ...flank.map(({ metres, offDeg }) => at(metres, offDeg)),
    ...arc,
    ...flank.map(({ metres, offDeg }) => at(metres, -offDeg)).reverse(),
  ]);
}

type Modelled = Pick<Plume, "contours" | "shiftOutline" | "prediction" | "caveats">;

/** A release's contours at a substance's thresholds. `blownSeconds` is how long the wind will have had by the prediction. */
export function modelPlume(
  release: Release,
  { thresholdsPpm, molarMassG }: Pick<Substance, "thresholdsPpm" | "molarMassG">,
  blownSeconds: number,
): Modelled {
  const nothing = (caveat: Plume["caveats"][number]): Modelled => ({
    contours: [],
    shiftOutline: null,
    prediction: null,
    caveats: [caveat],
  });
  if (!molarMassG || thresholdsPpm.every((ppm) => ppm === null)) return nothing("no-thresholds");
  if (release.windMPerS < LEAST_WIND_M_PER_S) return nothing("calm");

  const levels = thresholdsPpm.flatMap((ppm, index) => {
    const mgPerM3 = (ppm ?? 0) / toPpm(1, molarMassG);
    const profile = ppm === null ? undefined : profileOf(release, mgPerM3);
    return profile ? { level: index + 1, ppm, mgPerM3, profile } : [];
  });
  const [widest] = levels;
  if (!widest) return nothing("below-thresholds");

  const contours = levels.map(
    ({ level, ppm, profile }): Contour => ({
      level,
      ppm,
      reachM: Math.round(profile.at(-1)?.downwindM ?? 0),
      geometry: outlineOf(release, profile),
    }),
  );
  const blown = profileOf(release, widest.mgPerM3, release.windMPerS * blownSeconds);
  const reachM = contours[0]?.reachM ?? 0;
  const holds = { "cut-off": reachM >= FURTHEST_M, "very-near": reachM < 100, "dense-gas": molarMassG > 45 };
  return {
    contours,
    shiftOutline: sweptBy(release, widest.profile),
    prediction: blown ? outlineOf(release, blown) : null,
    caveats: (["cut-off", "very-near", "dense-gas"] as const).filter((caveat) => holds[caveat]),
  };
}
