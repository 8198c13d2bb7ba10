/*
 * Work that would hold up the main thread is defined as a task. Calling a task runs it in a worker thread, which has
 * loaded the same modules and finds it by its name. Its input and its result are copied, apart from shared buffers.
 */
import { isMainThread } from "node:worker_threads";
import { lendConnection } from "../database/lent-connection.ts";
import { urlOf } from "../database/open.ts";
import type { Services } from "../services.ts";
import { SHARED } from "./messages.ts";
import { inLane, type Lane, type RunOptions, sendToThread } from "./pool.ts";

export type TaskServices = Services<"db" | "clock" | "config" | "write">;

/** Reports how far a task is, from 0 to 1. It throws if the task has been cancelled. */
export type ReportProgress = (fraction: number) => void;

export type Surroundings = TaskServices & { onProgress: ReportProgress };

export type TaskOptions = RunOptions & { onProgress?: ReportProgress };

/** The main thread tells a task the time, and reads its progress, this often. */
const TICK_MS = 100;

/** What each task does, by its name. */
export const definitions = new Map<string, (...args: never) => unknown>();

function define(name: string, work: (...args: never) => unknown): void {
  if (definitions.has(name)) throw new Error(`Two tasks are named ${name}`);
  definitions.set(name, work);
}

/** Defines a task that only computes. Called from another task, it runs in that task's thread. */
export function computation<Input, Result>(
  name: string,
  lane: Lane,
  work: (input: Input) => Result | Promise<Result>,
): (input: Input, options?: RunOptions) => Promise<Result>;
export function computation(name: string, lane: Lane, work: (input: unknown) => unknown) {
  define(name, work);
  return async (input: unknown, options: RunOptions = {}) =>
    isMainThread ? inLane(lane, options, () => sendToThread(lane, { name, input }, options.signal)) : work(input);
}

/** Defines a task that uses the database. A transaction can't move to another thread, so within one it runs in place. */
export function databaseTask<Input, Result>(
  name: string,
  lane: Lane,
  work: (input: Input, surroundings: Surroundings) => Promise<Result>,
): (services: TaskServices, input: Input, options?: TaskOptions) => Promise<Result>;
export function databaseTask(name: string, lane: Lane, work: (input: unknown, surroundings: Surroundings) => unknown) {
  define(name, work);
  return async (services: TaskServices, input: unknown, options: TaskOptions = {}) => {
    const { db, clock, config } = services;
    const { signal, onProgress = () => {} } = options;
    if (!isMainThread || db.isTransaction) return work(input, { ...services, onProgress });

    return inLane(lane, options, async () => {
      const shared = new Float64Array(new SharedArrayBuffer(3 * Float64Array.BYTES_PER_ELEMENT));
      let reported = 0;
      function tick(): void {
        shared[SHARED.nowMs] = clock();
        shared[SHARED.isCancelled] = Number(signal?.aborted ?? false);
        const progress = shared[SHARED.progress] ?? 0;
        if (progress !== reported) onProgress(progress);
        reported = progress;
      }
      tick();
      const timer = setInterval(tick, TICK_MS);
      const url = urlOf(db);
      const loan = url === undefined ? lendConnection(db) : { url };
      const database = "url" in loan ? loan : { port: loan.port };
      try {
        const message = { name, input, surroundings: { database, config, shared } };
        const result = await sendToThread(lane, message, signal, "port" in loan ? [loan.port] : []);
        tick();
        return result;
      } finally {
        clearInterval(timer);
        if ("end" in loan) await loan.end();
      }
    });
  };
}
