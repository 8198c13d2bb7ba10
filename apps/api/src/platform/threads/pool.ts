import { availableParallelism } from "node:os";
import type { MessagePort } from "node:worker_threads";
import { MINUTE_MS } from "@gripboard/temporal";
import PQueue from "p-queue";
import { Piscina } from "piscina";
import { builtFile } from "../built-file.ts";
import { Refusal } from "../refusal.ts";
import type { TaskMessage, TaskOutcome } from "./messages.ts";

/** How many tasks of each kind run at once. Each kind has its own queue, so a desk never waits behind an import. */
const LANES = {
  drives: Math.min(4, Math.ceil(availableParallelism() / 2)),
  pictures: 2,
  tiles: 1,
  coverage: 1,
  questions: 2,
  imports: 3,
  preparing: 2,
};

export type Lane = keyof typeof LANES;

export type RunOptions = { signal?: AbortSignal; priority?: number };

/** Starting a thread takes a second, so a task that is cancelled gets this long to end by itself. */
const GRACE_MS = 2000;

const queues = new Map<Lane, PQueue>();
const pools = new Map<string, Piscina<TaskMessage, TaskOutcome>>();

/** These have threads of their own, which keep the closures, the searches' working memory and each team's reach. */
const OWN_THREADS: Lane[] = ["drives", "coverage"];

function poolFor(lane: Lane): Piscina<TaskMessage, TaskOutcome> {
  const name = OWN_THREADS.includes(lane) ? lane : "others";
  const others = Object.values(LANES).reduce((sum, count) => sum + count, -LANES.drives - LANES.coverage);
  const pool =
    pools.get(name) ??
    new Piscina({
      filename: builtFile("thread.js").href,
      name: "runTask",
      execArgv: [],
      minThreads: 1,
      maxThreads: name === "others" ? others : LANES[lane],
      idleTimeout: 5 * MINUTE_MS,
      // A thread's event loop must go on between tasks, since it watches the database.
      atomics: "disabled",
      recordTiming: false,
      // Coverage can fill a core on a busy day, and must leave it to calls and drives whenever they want it.
      niceIncrement: name === "coverage" ? 10 : 0,
      // A thread that fails while it has no task is simply replaced.
    }).on("error", () => {});
  pools.set(name, pool);
  return pool;
}

/** Starts a lane's first thread ahead of its first task. */
export const warmUp = (lane: Lane): void => void poolFor(lane);

/** Runs `work` when its turn in the lane comes, unless it has been cancelled by then. */
export function inLane<Result>(lane: Lane, { signal, priority }: RunOptions, work: () => Promise<Result>) {
  const queue = queues.get(lane) ?? new PQueue({ concurrency: LANES[lane] });
  queues.set(lane, queue);
  return queue.add(
    () => {
      signal?.throwIfAborted();
      return work();
    },
    { priority },
  );
}

/** Hands a task to a thread. If it is cancelled and goes on all the same, the thread is ended. */
export async function sendToThread(
  lane: Lane,
  message: TaskMessage,
  signal?: AbortSignal,
  transferList?: MessagePort[],
): Promise<unknown> {
  const ending = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  function endSoon(): void {
    timer = setTimeout(() => ending.abort(), GRACE_MS);
  }
  signal?.addEventListener("abort", endSoon);
  const outcome = await poolFor(lane)
    .run(message, { signal: ending.signal, transferList })
    .catch((error) => {
      signal?.throwIfAborted();
      throw error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new Refusal("out-of-memory") : error;
    })
    .finally(() => {
      signal?.removeEventListener("abort", endSoon);
      clearTimeout(timer);
    });
  if ("result" in outcome) return outcome.result;
  signal?.throwIfAborted();
  throw "problem" in outcome ? Refusal.from(outcome.problem) : Object.assign(outcome.error, outcome.fields);
}
