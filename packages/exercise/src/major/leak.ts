import { type BodyOf, GAS_TUBE, type Measurement, type Point, type Release } from "@gripboard/contract";
import { concentrationAt, toPpm } from "@gripboard/hazmat";
import { seededRandom } from "../random.ts";
import { exerciseText } from "../texts/exercise-text.ts";
import { siteAround } from "./site.ts";

export const AMMONIA = { unNumber: "1005", molarMassG: 17.03 };

export const leakAt = (scene: Point): Point => siteAround(scene).point(15, 25);

/** What really escapes. Nobody in the exercise is told: they can only measure it. */
export const TRUE_RELEASE = {
  releaseKgPerS: 1.1,
  releaseHeightM: 2,
  windFromDeg: 104,
  windMPerS: 4.5,
  stability: "D",
  terrain: "rural",
} as const satisfies Omit<Release, "location">;

/** A tube is off by up to this factor. */
const NOISE = 1.3;

const BACKGROUND: Record<string, number> = { [GAS_TUBE]: 0, explosion: 0, "carbon-monoxide": 0, "dose-rate": 0.08 };

/** What a crew finds on a task's point. Without a `scene` that leaks, the air is clean. */
export function measure(task: Measurement, scene: Point | undefined): BodyOf<"completeMeasurement"> {
  const { id, asked, location, unNumber } = task;
  const truePpm = scene
    ? toPpm(concentrationAt({ ...TRUE_RELEASE, location: leakAt(scene) }, location.coordinates), AMMONIA.molarMassG)
    : 0;
  const ppm = Math.round(Number((truePpm * NOISE ** seededRandom(id).between(-1, 1)).toPrecision(2)));
  const found = { ...BACKGROUND, ...(unNumber === AMMONIA.unNumber && { [GAS_TUBE]: ppm }) };
  return {
    location,
    results: Object.fromEntries(Object.entries(found).filter(([code]) => asked.includes(code))),
    omissions: Object.fromEntries(
      asked.filter((code) => !(code in found)).map((code) => [code, exerciseText("measurement.noInstrument")]),
    ),
    ...(asked.includes(GAS_TUBE) && { tubeCode: "EX-5", pumpStrokes: 10 }),
    observations: ppm >= 20 ? exerciseText("measurement.sharpSmell") : null,
  };
}
