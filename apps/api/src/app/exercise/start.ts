import { createClient } from "@gripboard/contract";
import {
  type ExerciseMap,
  HISTORY_MS,
  NoRoadsError,
  playHistory,
  prepareExercise,
  startSimulator,
} from "@gripboard/exercise";
import { createLog } from "../../platform/log.ts";
import { OperatorError } from "../../platform/operator-error.ts";
import { type Instance, type InstanceOptions, startInstance } from "../instance.ts";
import { numberFromToday, startPastServer } from "./past.ts";

type Options = InstanceOptions & {
  map: ExerciseMap;
  /** How many calls the day before has. */
  pastCalls?: number;
  onProgress?: (fraction: number) => void;
};

/** A server in exercise mode, with a simulator that reaches it through the API alone. `history` is played meanwhile. */
export async function startExercise({
  map,
  pastCalls,
  onProgress,
  ...options
}: Options): Promise<Instance & { history: Promise<void>; stopSimulator(): Promise<void> }> {
  const { clock = Date.now, log = createLog("warn") } = options;
  // The exercise opens in the middle of things. Its past is played against a held clock, and so is recorded as it went.
  let heldMs: number | undefined = clock() - HISTORY_MS;
  const instance = await startInstance({ ...options, clock: () => heldMs ?? clock(), log, exercise: true });
  const clientOf = async (userId?: number) =>
    createClient({ baseUrl: instance.url, token: await instance.tokenFor(userId) });
  const onError = (error: unknown) => log.warn({ err: error }, "The simulator skipped a turn");
  try {
    await numberFromToday(instance.db);
    const cast = await prepareExercise(await clientOf(), map, onProgress);
    const colleague = await clientOf(cast.colleagueId);
    const simulator = await startSimulator({
      colleague,
      crews: await clientOf(cast.crewsId),
      coordinator: await clientOf(cast.coordinatorId),
      clock,
      onError,
      holdClock(atMs) {
        heldMs = atMs;
      },
    });
    instance.open();
    const openedMs = clock();

    const stopping = new AbortController();
    async function fillInHistory(): Promise<void> {
      const past = await startPastServer(instance.services, await instance.tokenFor(cast.colleagueId));
      await playHistory(colleague, past.visit, { nowMs: clock(), calls: pastCalls, stopped: stopping.signal }).finally(
        past.close,
      );
      // Parked teams report their day in a few bunches. A tracker would have sent each fix as it was taken.
      await instance
        .db("positions")
        .where("recorded_at", "<", new Date(openedMs))
        .update({ recordedAt: instance.db.ref("observed_at") });
    }
    const history = simulator.isFirstStart && pastCalls !== 0 ? fillInHistory().catch(onError) : Promise.resolve();
    async function close(): Promise<void> {
      stopping.abort();
      await Promise.all([history, simulator.stop()]);
      await instance.close();
    }
    return { ...instance, history, stopSimulator: simulator.stop, close };
  } catch (error) {
    await instance.close();
    throw error instanceof NoRoadsError ? new OperatorError("An exercise needs a map with connected roads.") : error;
  }
}
