import { z } from "zod";
import { part } from "../dispatch/parts.ts";
import { codeFrom, defineEntity } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, listOf, paging, text } from "../platform/values.ts";

const taskState = z.enum(["open", "done", "dropped"]);

export const task = part
  .extend({
    title: z.string().optional(),
    ownerId: id.nullable().default(null).describe("A user. A task has at most one of this and the next two"),
    functionCode: z.string().nullable().default(null),
    departmentId: id.nullable().default(null),
    dueAt: instant.nullable().default(null),
    state: taskState,
    decisionId: id.nullable().default(null).describe("The note that holds the decision behind it"),
    meetingId: id.nullable().default(null),
    checklistItem: z.string().nullable().default(null),
    createdAt: instant,
    finishedAt: instant.nullable().default(null),
    remindedAt: instant.nullable().default(null).describe("When it turned overdue, and its owner was paged"),
  })
  .meta({ id: "Task" });
export type Task = z.infer<typeof task>;

export const taskEntity = defineEntity(task, {
  events: ["made", "edited", "finished", "reopened", "overdue", "moved"],
  picture: { list: "tasks", withIncident: true },
  desks: "opened",
  phones: "team",
  partners: { part: "tasks" },
  fields: {
    title: { audience: "operational", retention: { eraseTo: "" } },
    functionCode: codeFrom("functions"),
    checklistItem: codeFrom("checklist-items"),
  },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const isOverdue = ({ state, dueAt }: Task, atMs: number): boolean =>
  state === "open" && dueAt !== null && Date.parse(dueAt) <= atMs;

/** By deadline, with those that have none last. */
export const openTasks = (tasks: Task[]): Task[] =>
  tasks
    .filter(({ state }) => state === "open")
    .sort((a, b) => (a.dueAt ?? "z").localeCompare(b.dueAt ?? "z") || a.id - b.id);

const taskFields = backdating.extend({
  title: text(500).min(1),
  ownerId: id.nullish(),
  functionCode: code.nullish(),
  departmentId: id.nullish(),
  dueAt: instant.nullish(),
  decisionId: id.nullish(),
});

const command = { method: "POST", permission: "dispatch", params: idInPath, response: task } as const;

export const taskRoutes = {
  createTask: {
    ...command,
    path: "/api/incidents/{id}/tasks",
    summary: "Give a user, a function or a department something to do",
    body: taskFields.extend({ meetingId: id.nullish() }),
    status: 201,
  },
  addChecklistItems: {
    ...command,
    path: "/api/incidents/{id}/checklist",
    summary: "Make tasks of `checklist-items`, except those that the incident has already",
    body: backdating.extend({ codes: z.array(code).min(1).max(200) }),
    response: z.object({ added: z.int() }),
  },
  listTasks: {
    method: "GET",
    path: "/api/incidents/{id}/tasks",
    partners: true,
    summary: "An incident's tasks",
    permission: "read",
    params: idInPath,
    query: paging,
    response: listOf(task),
  },
  listOwnTasks: {
    method: "GET",
    path: "/api/tasks",
    partners: true,
    summary: "The open tasks of open incidents that are for you, your functions or your department",
    permission: "read",
    response: listOf(task),
  },
  editTask: {
    ...command,
    method: "PATCH",
    path: "/api/tasks/{id}",
    summary: "Change a task. One kind of owner replaces the others",
    body: taskFields.partial(),
  },
  finishTask: {
    ...command,
    path: "/api/tasks/{id}/finish",
    partners: true,
    summary: "Say that a task is done, or dropped. A field user can finish their own",
    permission: "report",
    body: backdating
      .extend({ state: taskState.exclude(["open"]).optional().describe("`done` by default") })
      .default({}),
  },
  reopenTask: {
    ...command,
    path: "/api/tasks/{id}/reopen",
    summary: "Take back that a task was finished",
    body: backdating.default({}),
  },
} satisfies Routes;
