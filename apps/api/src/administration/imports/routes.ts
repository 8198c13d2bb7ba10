import type { Id, ImportResult } from "@gripboard/contract";
import { importResult } from "@gripboard/contract";
import type { Response } from "express";
import { refuseOtherTeams } from "../../organisation/teams/membership.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { problemFor } from "../../platform/http/problems.ts";
import { chunksOf } from "../../platform/http/upload.ts";
import type { ImportOrder } from "../../platform/imports/job.ts";
import type { JobRunner, RunJob } from "../../platform/jobs/runner.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { withSavedFile } from "../../platform/temporary-file.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { IMPORTERS } from "./importers.ts";
import { importInThread } from "./run.ts";
import { templateOf } from "./templates.ts";

const NDJSON = "application/x-ndjson";

type ImportServices = TaskServices &
  Services<"log"> & { jobs: JobRunner<{ import: RunJob<ImportOrder, ImportResult> }> };

type OnProgress = (progress: number, jobId?: Id) => void;

export function importRoutes(services: ImportServices) {
  /** A dry run ends when its sender leaves. An import is a job, which goes on until it is cancelled. */
  async function start(
    order: ImportOrder,
    { request, who, signal }: Context,
  ): Promise<(onProgress?: OnProgress) => Promise<ImportResult>> {
    const { userId } = who;
    const file = chunksOf(request, IMPORTERS[order.kind].maxBytes);
    if (order.options.dryRun)
      return (onProgress) =>
        withSavedFile(file, (path) => importInThread(services, { order, userId, path }, { signal, onProgress }));

    const exclusive = order.kind === "map" ? { key: "map", refusal: new Refusal("import-running") } : undefined;
    const id = await services.jobs.add("import", { input: order, userId, file, exclusive });
    return async (onProgress) =>
      importResult.parse(
        await services.jobs.resultOf(id, { signal, onProgress: (progress) => onProgress?.(progress, id) }),
      );
  }

  /**
   * Streams progress as NDJSON. The HTTP status is sent with the first line, so a failure is reported in the last line.
   */
  async function streamProgress(
    response: Response,
    finish: (onProgress: OnProgress) => Promise<ImportResult>,
  ): Promise<undefined> {
    const send = (line: object) => response.write(`${JSON.stringify(line)}\n`);
    response.type(NDJSON).set({ "cache-control": "no-store, no-transform", "x-accel-buffering": "no" });
    await finish((progress, jobId) => send({ progress, jobId })).then(
      (result) => send({ result }),
      (error) => send({ problem: problemFor(error, services.log) }),
    );
    response.end();
  }

  return {
    async importFile({ params: { kind }, query }, context) {
      const finish = await start({ kind, options: query }, context);
      return context.request.accepts("json", NDJSON) === NDJSON ? streamProgress(context.response, finish) : finish();
    },

    async getImportTemplate({ params: { kind } }, { response }) {
      const { name, content } = templateOf(kind);
      response.attachment(name).type("text/plain").send(content);
    },

    async importTrack({ params: { id }, query }, context) {
      await refuseOtherTeams(services.db, context.who, id);
      await getEntity(services.db, "team", id);
      const finish = await start({ kind: "tracks", options: query, teamId: id }, context);
      return finish();
    },
  } satisfies Partial<Handlers>;
}
