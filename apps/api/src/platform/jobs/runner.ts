import { EventEmitter, once } from "node:events";
import type { BackgroundJob, Id, Problem } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { coalesced } from "../coalesced.ts";
import { storeChunks } from "../database/chunks.ts";
import { problemFor } from "../http/problems.ts";
import { found, Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import type { TaskOptions } from "../threads/tasks.ts";
import {
  type ClaimedJob,
  cancelJob,
  claimJob,
  endJob,
  insertJob,
  type JobOutcome,
  releaseClaim,
  renewClaim,
} from "./store.ts";

/** Carries out one kind of job. A job may run again after it has taken effect, so doing it twice must do no harm. */
export type RunJob<Input, Result> = (job: ClaimedJob<Input>, options: TaskOptions) => Promise<Result>;

type NewJob<Input> = {
  input: Input;
  userId: Id;
  file: AsyncIterable<Uint8Array>;
  /** Only one job with this key exists at a time, and another gets the refusal. */
  exclusive?: { key: string; refusal: Refusal };
};

type Running = { job: ClaimedJob; progress: number; stop: AbortController; ended: Promise<void> };

const JOBS_AT_ONCE = 2;

/** A job that keeps killing its server is given up. */
const MAX_ATTEMPTS = 3;

/** A server looks for work, and renews its claims, this often. */
const ROUND_MS = 1000;

const SERVER_STOPS = new Error("The server is stopping");

/** Runs this server's share of the jobs in the database. */
export class JobRunner<Kinds extends Record<string, RunJob<never, unknown>>> {
  readonly #services: Services<"db" | "clock" | "log">;
  readonly #kinds: Kinds;
  readonly #running = new Map<Id, Running>();
  readonly #receiving = new Set<Id>();
  /** Emits a job's id when this server knows that the job has changed. */
  readonly #changes = new EventEmitter().setMaxListeners(0);
  readonly #round = coalesced(() =>
    this.#renewAndClaim().catch((error) => this.#services.log.debug({ err: error }, "The jobs can't be read")),
  );
  #timer: NodeJS.Timeout | undefined;

  constructor(services: Services<"db" | "clock" | "log">, kinds: Kinds) {
    this.#services = services;
    this.#kinds = kinds;
  }

  start(): void {
    this.#timer = setInterval(this.#round.run, ROUND_MS);
  }

  /** Hands the running jobs back, for another server or the next start. */
  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    await this.#round.settled();
    const running = [...this.#running.values()];
    for (const { stop } of running) stop.abort(SERVER_STOPS);
    await Promise.all(running.map(({ ended }) => ended));
  }

  /** Stores a job with its file, from when on any server may run it. */
  async add<Kind extends keyof Kinds & string>(
    kind: Kind,
    { file, exclusive, ...job }: NewJob<Parameters<Kinds[Kind]>[0]["input"]>,
  ): Promise<Id> {
    const { db } = this.#services;
    const id = await insertJob(db, { ...job, kind, exclusiveKey: exclusive?.key ?? null, createdAt: this.#now() });
    if (id === undefined) throw exclusive?.refusal;
    this.#receiving.add(id);
    try {
      await storeChunks(db, "jobChunks", { jobId: id }, file);
      const wasCancelled = !(await db("jobs").where({ id, state: "receiving" }).update({ state: "waiting" }));
      if (wasCancelled) await db("jobChunks").where({ jobId: id }).delete();
    } catch (error) {
      // If this fails too, the upload is dropped as abandoned.
      await db("jobs")
        .where({ id })
        .delete()
        .catch(() => {});
      throw error;
    } finally {
      this.#receiving.delete(id);
    }
    this.#round.run();
    return id;
  }

  /** Waits for a job's result, on whichever server it runs. `signal` ends the waiting, and not the job. */
  async resultOf(id: Id, { signal, onProgress }: TaskOptions): Promise<unknown> {
    type Row = Pick<BackgroundJob, "state" | "progress"> & { result: unknown; problem: Problem | null };
    for (;;) {
      const changed = once(this.#changes, String(id), { signal: AbortSignal.timeout(ROUND_MS) }).catch(() => {});
      const job = found(await this.#services.db("jobs").where({ id }).first<Row | undefined>(), "job");
      if (job.state === "done") return job.result;
      if (job.problem) throw Refusal.from(job.problem);
      if (job.state === "cancelled") throw new Refusal("cancelled");
      onProgress?.(this.#running.get(id)?.progress ?? job.progress);
      await changed;
      signal?.throwIfAborted();
    }
  }

  async cancel(id: Id): Promise<void> {
    await cancelJob(this.#services.db, id, this.#now());
    this.#running.get(id)?.stop.abort(new Refusal("cancelled"));
    this.#changes.emit(String(id));
  }

  #now = () => instantAt(this.#services.clock());

  async #renewAndClaim(): Promise<void> {
    const { db } = this.#services;
    const receivingIds = [...this.#receiving];
    if (receivingIds.length > 0) await db("jobs").whereIn("id", receivingIds).update({ heartbeatAt: db.fn.now() });
    for (const { job, progress, stop } of this.#running.values())
      if (!(await renewClaim(db, job, progress))) stop.abort(new Refusal("cancelled"));

    while (this.#timer && this.#running.size < JOBS_AT_ONCE) {
      const job = await claimJob(
        db,
        [...this.#running.values()].map((each) => each.job),
        receivingIds,
      );
      if (!job) return;
      const running = { job, progress: 0, stop: new AbortController() };
      this.#running.set(job.id, Object.assign(running, { ended: this.#run(running) }));
    }
  }

  async #run(running: Omit<Running, "ended">): Promise<void> {
    const { db, log } = this.#services;
    const { job } = running;
    try {
      const outcome = await this.#outcomeOf(running);
      await (outcome ? endJob(db, job, outcome, this.#now()) : releaseClaim(db, job));
    } catch (error) {
      log.warn({ err: error, jobId: job.id }, "A job was cut off from the database, and will run again");
    }
    this.#running.delete(job.id);
    this.#changes.emit(String(job.id));
    this.#round.run();
  }

  /** Gives nothing if the server stops first. */
  async #outcomeOf(running: Omit<Running, "ended">): Promise<JobOutcome | undefined> {
    const { job, stop } = running;
    const onProgress = (fraction: number) => {
      running.progress = fraction;
      this.#changes.emit(String(job.id));
    };
    try {
      if (job.attempts > MAX_ATTEMPTS) throw new Refusal("job-interrupted", { attempts: MAX_ATTEMPTS });
      const run = found(this.#kinds[job.kind], "kind of job");
      return { result: await Reflect.apply(run, undefined, [job, { signal: stop.signal, onProgress }]) };
    } catch (error) {
      if (error === SERVER_STOPS) return undefined;
      const problem = problemFor(error, this.#services.log);
      if (problem.code === "database-away") throw error;
      return { problem };
    }
  }
}
