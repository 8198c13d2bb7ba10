import { createClient } from "@gripboard/contract";
import { type ExerciseMap, NoRoads, prepareExercise, startSimulator } from "@gripboard/exercise";
import { type Instance, type InstanceOptions, startInstance } from "../instance.ts";
import { createLog } from "../log.ts";
import { OperatorError } from "../operator-error.ts";

type Options = InstanceOptions & { map: ExerciseMap; onProgress?: (fraction: number) => void };

/** A server in exercise mode, with a simulator that reaches it through the API alone. */
export async function startExercise({ map, onProgress, ...options }: Options): Promise<Instance> {
  const { clock = Date.now, log = createLog() } = options;
  const instance = await startInstance({ ...options, clock, log, exercise: true });
  const clientOf = async (userId?: number) =>
    createClient({ baseUrl: instance.url, token: await instance.tokenFor(userId) });
  try {
    const cast = await prepareExercise(await clientOf(), map, clock(), onProgress);
    const simulator = await startSimulator({
      colleague: await clientOf(cast.colleagueId),
      crews: await clientOf(cast.crewsId),
      clock,
      onError: (error) => log.warn({ err: error }, "The simulator skipped a turn"),
    });
    instance.open();
    return { ...instance, close: () => simulator.stop().then(instance.close) };
  } catch (error) {
    await instance.close();
    throw error instanceof NoRoads ? new OperatorError("An exercise needs a map with connected roads.") : error;
  }
}
