export type { RunInPast } from "./history/job.ts";
export { HISTORY_MS, playHistory } from "./history/play.ts";
export { seededRandom } from "./random.ts";
export { type ExerciseMap, prepareExercise } from "./setup/prepare.ts";
export { NoRoadsError } from "./setup/stations.ts";
export { exerciseUsername } from "./setup/users.ts";
export { startSimulator } from "./simulator/simulator.ts";
export { generateTown } from "./town/index.ts";
