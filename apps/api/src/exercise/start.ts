import { createClient } from "@gripboard/contract";
import { type ExerciseMap, NoRoads, prepareExercise, startSimulator } from "@gripboard/exercise";
import { MINUTE_MS } from "../clock.ts";
import { type Instance, type InstanceOptions, startInstance } from "../instance.ts";
import { createLog } from "../log.ts";
import { OperatorError } from "../operator-error.ts";

type Options = InstanceOptions & { map: ExerciseMap; onProgress?: (fraction: number) => void };

const ON_DUTY_MS = 120 * MINUTE_MS;

/** A server in exercise mode, with a simulator that reaches it through the API alone. */
export async function startExercise({ map, onProgress, ...options }: Options): Promise<Instance> {
  const { clock = Date.now, log = createLog() } = options;
  // The exercise opens in the middle of things. Its past is played against a held clock, and so is recorded as it went.
  let heldMs: number | undefined = clock() - ON_DUTY_MS;
  const instance = await startInstance({ ...options, clock: () => heldMs ?? clock(), log, exercise: true });
  const clientOf = async (userId?: number) =>
    createClient({ baseUrl: instance.url, token: await instance.tokenFor(userId) });
  try {
    const cast = await prepareExercise(await clientOf(), map, onProgress);
    const simulator = await startSimulator({
      colleague: await clientOf(cast.colleagueId),
      crews: await clientOf(cast.crewsId),
      coordinator: await clientOf(cast.coordinatorId),
      clock,
      holdClock(atMs) {
        heldMs = atMs;
      },
      onError: (error) => log.warn({ err: error }, "The simulator skipped a turn"),
    });
    instance.open();
    return { ...instance, close: () => simulator.stop().then(instance.close) };
  } catch (error) {
    await instance.close();
    throw error instanceof NoRoads ? new OperatorError("An exercise needs a map with connected roads.") : error;
  }
}
