import { type Fit, isOpenTask, type Measurement, type Plume, type Point, pointAt } from "@gripboard/contract";
import { travelSeconds } from "./dispersion.ts";
import { fitRelease, readingsOf } from "./fit.ts";
import { nextPoints } from "./next-points.ts";

export type Advice = Fit & { nextPoints: Point[] };

/** What the readings say of a plume, and where to measure next. A plume without a model gives nothing. */
export function adviseOn({ release, substance, releasedAt }: Plume, measurements: Measurement[]): Advice | null {
  if (!release || release.windMPerS === 0 || !substance?.molarMassG) return null;
  // A zero says nothing of a spot that the gas couldn't have reached yet.
  const readings = readingsOf(measurements, substance.unNumber).filter(
    ({ ppm, spot, atMs }) => ppm > 0 || atMs >= Date.parse(releasedAt) + travelSeconds(release, spot) * 1000,
  );
  const { fit, guesses } = fitRelease(release, substance.molarMassG, readings);
  const taken = [
    ...readings.map(({ spot }) => spot),
    ...measurements.filter(isOpenTask).map(({ location }) => location.coordinates),
  ];
  const usable = fit.best && fit.doubt !== "poor-fit" ? guesses : [];
  return { ...fit, nextPoints: nextPoints(release, substance, usable, taken).map(pointAt) };
}
