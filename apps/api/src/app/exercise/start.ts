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
import { startPastServer, switchToPresentIds } from "./past.ts";

type Options = InstanceOptions & {
  map: ExerciseMap;
  /** The number of calls to simulate for the previous day. */
  pastCalls?: number;
  onProgress?: (fraction: number) => void;
};

/**
 * Starts a server in exercise mode, and a simulator that uses only its API. The previous day is filled in in the
 * background, and `history` resolves when that is done.
 */
export async function startExercise({
  map,
  pastCalls,
  onProgress,
  ...options
}: Options): Promise<Instance & { history: Promise<void>; stopSimulator(): Promise<void> }> {
  const { clock = Date.now, log = createLog("warn") } = options;
  // The exercise opens with incidents under way. The simulator sets the clock back to play their earlier events, so
  // that each is recorded at the time when it happened.
  let clockOverrideMs: number | undefined = clock() - HISTORY_MS;
  const instance = await startInstance({ ...options, clock: () => clockOverrideMs ?? clock(), log, exercise: true });
  const clientOf = async (userId?: number) =>
    createClient({ baseUrl: instance.url, token: await instance.tokenFor(userId) });
  const onError = (error: unknown) => log.warn({ err: error }, "The simulator skipped a turn");
  try {
    await switchToPresentIds(instance.db);
    const cast = await prepareExercise(await clientOf(), map, onProgress);
    const colleague = await clientOf(cast.colleagueId);
    const simulator = await startSimulator({
      colleague,
      crews: await clientOf(cast.crewsId),
      coordinator: await clientOf(cast.coordinatorId),
      fieldUserId: cast.fieldUserId,
      clientOf,
      clock,
      onError,
      holdClock(atMs) {
        clockOverrideMs = atMs;
      },
    });
    instance.finishStartUp();
    const openedMs = clock();

    const stopping = new AbortController();
    async function fillInHistory(): Promise<void> {
      const past = await startPastServer(instance.services, await instance.tokenFor(cast.colleagueId));
      await playHistory(colleague, past.runInPast, {
        nowMs: clock(),
        calls: pastCalls,
        stopped: stopping.signal,
      }).finally(past.close);
      // The simulator sends a parked team's fixes in a few batches. They are dated as if a tracker had sent each at
      // once.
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
