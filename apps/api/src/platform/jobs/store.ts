import type { BackgroundJob, Id, Instant, Problem } from "@gripboard/contract";
import { type Db, rowsOf } from "../database/sql.ts";
import type { Write } from "../journal/write-path.ts";
import { found, Refusal } from "../refusal.ts";

/** One server's hold on a job. It is void once the job is cancelled, or another server has taken it over. */
export type Claim = { id: Id; attempts: number };

export type ClaimedJob<Input = unknown> = Claim & {
  kind: string;
  input: Input;
  userId: Id;
  exclusiveKey: string | null;
};

export type JobOutcome = { result: unknown } | { problem: Problem };

/** A job whose server hasn't been heard from for this long is free for another. */
const IS_ABANDONED = "heartbeat_at < now() - interval '10 seconds'";

const held = (db: Db, { id, attempts }: Claim) => db("jobs").where({ id, attempts, state: "running" });

/** Gives no id if another job has the same exclusive key. */
export async function insertJob(
  db: Db,
  { input, ...job }: Omit<ClaimedJob, keyof Claim> & { createdAt: Instant },
): Promise<Id | undefined> {
  const [row] = await db("jobs")
    .insert({ ...job, input: JSON.stringify(input) }, "id")
    .onConflict()
    .ignore();
  return row?.id;
}

/** Takes the oldest job that is free, and drops the uploads whose server has died. */
export async function claimJob(db: Db, running: ClaimedJob[], receivingIds: Id[]): Promise<ClaimedJob | undefined> {
  const [job] = await rowsOf<ClaimedJob>(
    db,
    `with dropped as (delete from jobs where ended_at is null and state = 'receiving' and ${IS_ABANDONED} and id <> all(:ownIds))
     update jobs set state = 'running', attempts = attempts + 1, progress = 0, heartbeat_at = now()
     where id = (
       select id from jobs
       where ended_at is null and (state = 'waiting' or (state = 'running' and ${IS_ABANDONED}))
         and id <> all(:ownIds) and coalesce(exclusive_key, '') <> all(:ownKeys)
       order by id limit 1 for update skip locked
     )
     returning id, kind, input, user_id, attempts, exclusive_key`,
    {
      ownIds: [...running.map(({ id }) => id), ...receivingIds],
      ownKeys: running.flatMap(({ exclusiveKey }) => exclusiveKey ?? []),
    },
  );
  return job;
}

/** Gives false if the claim is void. */
export const renewClaim = async (db: Db, claim: Claim, progress: number): Promise<boolean> =>
  (await held(db, claim).update({ heartbeatAt: db.fn.now(), progress })) > 0;

/** Hands a job back when its server is stopped, which doesn't count as an attempt. */
export const releaseClaim = (db: Db, claim: Claim) =>
  held(db, claim).update({ state: "waiting", attempts: claim.attempts - 1, progress: 0 });

export function endJob(pool: Db, claim: Claim, outcome: JobOutcome, endedAt: Instant): Promise<void> {
  const fields =
    "result" in outcome
      ? { state: "done", progress: 1, result: JSON.stringify(outcome.result) }
      : { state: "failed", problem: JSON.stringify(outcome.problem) };
  return pool.transaction(async (db) => {
    if (await held(db, claim).update({ ...fields, endedAt })) await db("jobChunks").where({ jobId: claim.id }).delete();
  });
}

/** Cancelling twice does no harm. */
export function cancelJob(pool: Db, id: Id, endedAt: Instant): Promise<void> {
  return pool.transaction(async (db) => {
    await db("jobs").where({ id, endedAt: null, tookEffect: false }).update({ state: "cancelled", endedAt });
    const job = await db("jobs").where({ id }).first<Pick<BackgroundJob, "state"> | undefined>("state");
    if (found(job, "job").state !== "cancelled") throw new Refusal("job-past-cancelling");
    await db("jobChunks").where({ jobId: id }).delete();
  });
}

/** The write path for a job: a command only commits while the claim holds, and after it the job can't be cancelled. */
export const writeUnder =
  (claim: Claim, write: Write): Write =>
  (author, command, options) =>
    write(
      author,
      async (tx) => {
        const id = await command(tx);
        if (!(await held(tx.db, claim).update({ tookEffect: true }))) throw new Refusal("cancelled");
        return id;
      },
      options,
    );

export async function deleteEndedJobs(db: Db, before: Instant): Promise<void> {
  await db("jobs").where("endedAt", "<", before).delete();
}
