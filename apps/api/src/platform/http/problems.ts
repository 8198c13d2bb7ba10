import type { Problem } from "@gripboard/contract";
import { FormatError } from "@gripboard/formats";
import type { ErrorRequestHandler } from "express";
import { z } from "zod";
import { refusalForDatabaseFault } from "../database/faults.ts";
import type { Log } from "../log.ts";
import { badField, badFile, Refusal } from "../refusal.ts";
import { sendJson } from "./answer.ts";
import { recordProblemCode } from "./observe.ts";

/** What Express and its body parser throw for a request that they can't read. */
const unreadable = z.object({
  status: z.int().min(400).max(499),
  message: z.string(),
  type: z.string().optional(),
  limit: z.number().optional(),
});

function refusalForUnreadable(error: unknown): Refusal | undefined {
  if (error instanceof FormatError) return badFile(error.reason);
  const { data } = unreadable.safeParse(error);
  if (!data) return undefined;
  if (data.limit) return new Refusal("too-large", { limit: `${data.limit / 2 ** 20} MB` });
  return badField("", data.type === "entity.parse.failed" ? "body-not-json" : "request-unreadable", {
    detail: data.message,
  });
}

/** The refusal that an error stands for, unless it is a fault that nobody foresaw. */
export const refusalFor = (error: unknown): Refusal | undefined =>
  error instanceof Refusal ? error : (refusalForDatabaseFault(error) ?? refusalForUnreadable(error));

/** A `FoldError` is known by its shape, since one from a worker thread has lost its class. */
const foldError = z.object({ name: z.literal("FoldError"), entity: z.string(), id: z.number() });

export function problemFor(error: unknown, log: Log): Problem {
  const refusal = refusalFor(error);
  if (!refusal || (refusal !== error && refusal.problem.code === "disk-full"))
    log.error({ err: error }, "A request failed");
  const { data: unfolded } = foldError.safeParse(error);
  if (unfolded) return new Refusal("history-unreadable", { entity: unfolded.entity, id: unfolded.id }).problem;
  return (refusal ?? new Refusal("internal")).problem;
}

const RETRY_AFTER_SECONDS = 2;

export const answerWithProblem =
  (log: Log): ErrorRequestHandler =>
  (error, _request, response, _next) => {
    if (error?.code === "ERR_STREAM_PREMATURE_CLOSE") return;
    const problem = problemFor(error, log);
    recordProblemCode(response, problem.code);
    if (problem.status === 503 && !response.headersSent) response.setHeader("retry-after", RETRY_AFTER_SECONDS);
    if (response.headersSent) response.destroy();
    else sendJson(response, problem.status, problem, "application/problem+json");
  };
