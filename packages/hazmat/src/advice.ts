import { type Fit, isOpenTask, type Measurement, type Plume, type Point, pointAt } from "@gripboard/contract";
import { travelSeconds } from "./dispersion.ts";
import { fitRelease, readingsOf } from "./fit.ts";
import { nextPoints } from "./next-points.ts";

export type Advice = Fit & { nextPoints: Point[] };

/** Fits a plume to the readings and suggests where to measure next. Returns null for a plume that has no model. */
export function adviseOn({ release, substance, releasedAt }: Plume, measurements: Measurement[]): Advice | null {
  if (!release || release.windMPerS === 0 || !substance?.molarMassG) return null;
  // A reading of zero is ignored where the gas could not have arrived yet.
  const readings = readingsOf(measurements, substance.unNumber).filter(
    ({ ppm, position, atMs }) => ppm > 0 || atMs >= Date.parse(releasedAt) + travelSeconds(release, position) * 1000,
  );
  const { fit, hypotheses } = fitRelease(release, substance.molarMassG, readings);
  const existingPoints = [
    ...readings.map(({ position }) => position),
    ...measurements.filter(isOpenTask).map(({ location }) => location.coordinates),
  ];
  const usableHypotheses = fit.best && fit.doubt !== "poor-fit" ? hypotheses : [];
  return { ...fit, nextPoints: nextPoints(release, substance, usableHypotheses, existingPoints).map(pointAt) };
}
