export type { Past } from "./history/job.ts";
export { HISTORY_MS, playHistory } from "./history/play.ts";
export { seededRandom } from "./random.ts";
export { exerciseUsername } from "./setup/cast.ts";
export { type ExerciseMap, prepareExercise } from "./setup/prepare.ts";
export { NoRoads } from "./setup/stations.ts";
export { startSimulator } from "./simulator/simulator.ts";
export { generateTown } from "./town/index.ts";
