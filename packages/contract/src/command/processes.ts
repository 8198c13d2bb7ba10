import { z } from "zod";
import { period } from "../dispatch/parts.ts";
import { codeFrom, defineEntity } from "../platform/entity.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant } from "../platform/values.ts";

export const process = period.extend({ code: z.string(), departmentIds: z.array(id) }).meta({ id: "Process" });
export type Process = z.infer<typeof process>;

export const processEntity = defineEntity(process, {
  events: ["started", "edited", "ended", "moved"],
  picture: { list: "processes", withIncident: true },
  desks: "opened",
  phones: "involved",
  fields: { code: codeFrom("processes") },
  onMerge: "custom",
  onClose: "end",
  onReopen: "stay",
  onDisband: "stay",
});

const departmentIds = z.array(id).min(1, errorText("department-needed")).max(50);

export const processRoutes = {
  startProcess: {
    method: "POST",
    path: "/api/incidents/{id}/processes",
    summary: "Start one of the 25 processes, or start it again",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({
      code,
      departmentIds: departmentIds
        .optional()
        .describe("By default the nearest department of the service that leads the process's cluster"),
      endedAt: instant.optional().describe("For a period that is already over"),
    }),
    status: 201,
    response: process,
  },
  editProcess: {
    method: "PATCH",
    path: "/api/processes/{id}",
    summary: "Change the departments that are responsible for a process",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ departmentIds }),
    response: process,
  },
  endProcess: {
    method: "POST",
    path: "/api/processes/{id}/end",
    summary: "End a process, and the links of the people who are involved in it",
    permission: "coordinate",
    params: idInPath,
    body: backdating.default({}),
    response: process,
  },
} satisfies Routes;
