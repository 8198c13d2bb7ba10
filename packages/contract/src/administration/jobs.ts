import { z } from "zod";
import { IMPORT_KINDS, importResult } from "../platform/imports.ts";
import { problem } from "../platform/problems.ts";
import type { Routes } from "../platform/route.ts";
import { id, idInPath, instant, listOf, paging } from "../platform/values.ts";

export const backgroundJob = z
  .object({
    id,
    kind: z.literal("import"),
    importKind: z.enum(IMPORT_KINDS),
    name: z.string().nullable().describe("The name of the map, or the call sign of the team whose track it is"),
    state: z.enum(["receiving", "waiting", "running", "done", "failed", "cancelled"]),
    progress: z.number().describe("From 0 to 1"),
    attempts: z.int().describe("Above 1 if a server stopped while it ran the job"),
    mayBeCancelled: z.boolean().describe("False once it has taken effect"),
    startedBy: z.string(),
    createdAt: instant,
    endedAt: instant.nullable(),
    result: importResult.nullable(),
    problem: problem.nullable(),
  })
  .meta({ id: "BackgroundJob" });
export type BackgroundJob = z.infer<typeof backgroundJob>;

const one = { permission: "administer", params: idInPath, response: backgroundJob } as const;

export const jobRoutes = {
  listJobs: {
    method: "GET",
    path: "/api/jobs",
    summary: "The jobs of the last 30 days, the newest first",
    permission: "administer",
    query: paging,
    response: listOf(backgroundJob),
  },
  getJob: { ...one, method: "GET", path: "/api/jobs/{id}", summary: "One job, with its progress or its outcome" },
  cancelJob: {
    ...one,
    method: "POST",
    path: "/api/jobs/{id}/cancel",
    summary: "Stop a job that hasn't taken effect yet. It leaves nothing behind",
  },
} satisfies Routes;
