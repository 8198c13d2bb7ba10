import { ApiError, type Id, type ImportResult, type RequestOf } from "@gripboard/contract";
import { api } from "./api.ts";

/** There is no job until the whole file has reached the server. */
export type ImportUnderWay = { fraction: number; jobId?: Id };

type OnProgress = (progress: ImportUnderWay) => void;

const ASK_EVERY_MS = 1000;

const isPassing = (error: unknown) => !(error instanceof ApiError) || error.problem.status >= 502;

/** Gives nothing for a job that was stopped. */
async function followJob(id: Id, onProgress: OnProgress): Promise<ImportResult | null> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, ASK_EVERY_MS));
    const job = await api.call("getJob", { params: { id } }).catch((error) => {
      if (!isPassing(error)) throw error;
    });
    if (job?.result) return job.result;
    if (job?.problem) throw new ApiError(job.problem);
    if (job?.state === "cancelled") return null;
    if (job) onProgress({ fraction: job.progress, jobId: id });
  }
}

/** Imports a file, and stays with its job when the line drops or its server is killed. Gives nothing if it is stopped. */
export async function runImport(request: RequestOf<"importFile">, file: Blob, onProgress: OnProgress) {
  let startedId: Id | undefined;
  try {
    return await api.importFile(request, file, (fraction, jobId) => {
      startedId = jobId;
      onProgress({ fraction, jobId });
    });
  } catch (error) {
    if (error instanceof ApiError && error.problem.code === "cancelled") return null;
    if (startedId === undefined || !isPassing(error)) throw error;
    return followJob(startedId, onProgress);
  }
}
