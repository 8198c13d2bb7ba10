import type { BackgroundJob, Id } from "@gripboard/contract";
import { type Db, toPage } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { found } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";

const selectJobs = (db: Db) =>
  db("jobs")
    .join("users", "users.id", "userId")
    .select<BackgroundJob[]>(
      "jobs.id",
      "kind",
      "state",
      "progress",
      "attempts",
      "jobs.createdAt",
      "endedAt",
      "result",
      "problem",
      db.raw(`input ->> 'kind' as import_kind, users.name as started_by,
        ended_at is null and not took_effect as may_be_cancelled,
        case input ->> 'kind'
          when 'map' then input -> 'options' ->> 'name'
          else coalesce(
            (select call_sign from teams where id = (input ->> 'teamId')::integer), input -> 'options' ->> 'fileName'
          )
        end as name`),
    );

const getJob = async (db: Db, id: Id): Promise<BackgroundJob> =>
  found((await selectJobs(db).where("jobs.id", id))[0], "job");

export const jobRoutes = ({ db, jobs }: Services<"db"> & { jobs: { cancel(id: Id): Promise<void> } }) =>
  ({
    async listJobs({ query: { limit, after } }) {
      const newestFirst = selectJobs(db)
        .orderBy("jobs.id", "desc")
        .limit(limit + 1);
      if (after !== undefined) newestFirst.whereRaw("jobs.id < ?::bigint", after);
      return toPage(await newestFirst, limit, ({ id }) => id);
    },

    getJob: ({ params }) => getJob(db, params.id),

    async cancelJob({ params }) {
      await jobs.cancel(params.id);
      return getJob(db, params.id);
    },
  }) satisfies Partial<Handlers>;
