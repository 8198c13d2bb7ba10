import type { LonLat, Release, Stability } from "@gripboard/contract";
import { polarOf, toWindAxes } from "./bearings.ts";

type Curve = [a: number, b: number, power: number];

/** Briggs (1973): σ = a·x·(1 + b·x)^power, in metres, across the wind and upwards. */
// biome-ignore format: the published table
const BRIGGS: Record<Release["terrain"], Record<Stability, [y: Curve, z: Curve]>> = {
  rural: {
    A: [[0.22, 0.0001, -0.5], [0.2, 0, 0]],
    B: [[0.16, 0.0001, -0.5], [0.12, 0, 0]],
    C: [[0.11, 0.0001, -0.5], [0.08, 0.0002, -0.5]],
    D: [[0.08, 0.0001, -0.5], [0.06, 0.0015, -0.5]],
    E: [[0.06, 0.0001, -0.5], [0.03, 0.0003, -1]],
    F: [[0.04, 0.0001, -0.5], [0.016, 0.0003, -1]],
  },
  urban: {
    A: [[0.32, 0.0004, -0.5], [0.24, 0.001, 0.5]],
    B: [[0.32, 0.0004, -0.5], [0.24, 0.001, 0.5]],
    C: [[0.22, 0.0004, -0.5], [0.2, 0, 0]],
    D: [[0.16, 0.0004, -0.5], [0.14, 0.0003, -0.5]],
    E: [[0.11, 0.0004, -0.5], [0.08, 0.0015, -0.5]],
    F: [[0.11, 0.0004, -0.5], [0.08, 0.0015, -0.5]],
  },
};

const BREATHING_HEIGHT_M = 1.5;
const MG_PER_KG = 1e6;

/** The formula divides by zero at the source, so nearer than this, and upwind, the concentration is zero. */
const MIN_DOWNWIND_M = 0.001;

/** A mole of gas takes up this many litres at 20 °C. */
const MOLAR_VOLUME_L = 24.05;

/** In less wind than this the Gaussian plume doesn't apply, and the weather counts as calm. */
export const MIN_WIND_M_PER_S = 1;

export type Source = Omit<Release, "location" | "windFromDeg">;

const sigmaOf = ([a, b, power]: Curve, downwindM: number) => a * downwindM * (1 + b * downwindM) ** power;

export const crosswindSigmaM = ({ terrain, stability }: Source, downwindM: number): number =>
  sigmaOf(BRIGGS[terrain][stability][0], downwindM);

/** The steady Gaussian plume with reflection at the ground, at breathing height. */
export function mgPerM3At(source: Source, downwindM: number, crosswindM: number): number {
  if (downwindM < MIN_DOWNWIND_M) return 0;
  const { releaseKgPerS, releaseHeightM, windMPerS, terrain, stability } = source;
  const sigmaY = crosswindSigmaM(source, downwindM);
  const sigmaZ = sigmaOf(BRIGGS[terrain][stability][1], downwindM);
  const gaussian = (offsetM: number, sigma: number) => Math.exp(-(offsetM ** 2) / (2 * sigma ** 2));
  const vertical =
    gaussian(BREATHING_HEIGHT_M - releaseHeightM, sigmaZ) + gaussian(BREATHING_HEIGHT_M + releaseHeightM, sigmaZ);
  return (
    ((releaseKgPerS * MG_PER_KG) / (2 * Math.PI * windMPerS * sigmaY * sigmaZ)) *
    gaussian(crosswindM, sigmaY) *
    vertical
  );
}

export const concentrationAt = (release: Release, position: LonLat): number =>
  mgPerM3At(release, ...toWindAxes(polarOf(release.location.coordinates, position), release.windFromDeg));

export const toPpm = (mgPerM3: number, molarMassG: number): number => (mgPerM3 * MOLAR_VOLUME_L) / molarMassG;

/** The time that the wind takes to carry the gas to a position. */
export const travelSeconds = ({ location, windFromDeg, windMPerS }: Release, position: LonLat): number =>
  Math.max(0, toWindAxes(polarOf(location.coordinates, position), windFromDeg)[0]) / windMPerS;
