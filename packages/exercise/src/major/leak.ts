import {
  type BodyOf,
  GAS_TUBE,
  latestWith,
  type Measurement,
  type Point,
  type Release,
  type Weather,
} from "@gripboard/contract";
import { concentrationAt, toPpm } from "@gripboard/hazmat";
import { seededRandom } from "../random.ts";
import { exerciseText } from "../texts/exercise-text.ts";
import { sceneLayout, WIND_FROM_DEG } from "./scene.ts";

export const AMMONIA = { unNumber: "1005", molarMassG: 17.03 };

export const leakAt = (scene: Point): Point => sceneLayout(scene).point(15, 25);

/** The real release is never shown in the exercise. Users can only find it by measuring. */
export const TRUE_RELEASE = {
  releaseKgPerS: 1.1,
  releaseHeightM: 2,
  windFromDeg: 104,
  windMPerS: 4.5,
  stability: "D",
  terrain: "rural",
} as const satisfies Omit<Release, "location">;

/** A gas tube's reading is off by up to this factor. */
const TUBE_ERROR_FACTOR = 1.3;

/** A reported wind that differs less than this is an error of reading, and no turn. */
const SMALL_TURN_DEG = 15;

/** From this concentration a crew reports that it smells the ammonia. */
const SHARP_SMELL_PPM = 20;

const BACKGROUND_READINGS: Record<string, number> = {
  [GAS_TUBE]: 0,
  explosion: 0,
  "carbon-monoxide": 0,
  "dose-rate": 0.08,
};

/** Simulates a crew's readings at a task's location. Without a leaking `scene`, the air is clean. */
export function simulateMeasurement(
  task: Measurement,
  scene: Point | undefined,
  weather: Weather[] = [],
): BodyOf<"completeMeasurement"> {
  const { id, asked, location, unNumber } = task;
  // The real wind turns as much as the reported one.
  const turnDeg = (latestWith(weather, "windFromDeg")?.windFromDeg ?? WIND_FROM_DEG) - WIND_FROM_DEG;
  const release = {
    ...TRUE_RELEASE,
    windFromDeg: TRUE_RELEASE.windFromDeg + (Math.abs(turnDeg) > SMALL_TURN_DEG ? turnDeg : 0),
  };
  const truePpm = scene
    ? toPpm(concentrationAt({ ...release, location: leakAt(scene) }, location.coordinates), AMMONIA.molarMassG)
    : 0;
  const ppm = Math.round(Number((truePpm * TUBE_ERROR_FACTOR ** seededRandom(id).between(-1, 1)).toPrecision(2)));
  const readings = { ...BACKGROUND_READINGS, ...(unNumber === AMMONIA.unNumber && { [GAS_TUBE]: ppm }) };
  return {
    location,
    results: Object.fromEntries(Object.entries(readings).filter(([code]) => asked.includes(code))),
    omissions: Object.fromEntries(
      asked.filter((code) => !(code in readings)).map((code) => [code, exerciseText("measurement.noInstrument")]),
    ),
    ...(asked.includes(GAS_TUBE) && { tubeCode: "EX-5", pumpStrokes: 10 }),
    observations: ppm >= SHARP_SMELL_PPM ? exerciseText("measurement.sharpSmell") : null,
  };
}
