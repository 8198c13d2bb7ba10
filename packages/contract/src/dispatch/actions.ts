import { z } from "zod";
import { codeFrom, defineEntity } from "../platform/entity.ts";
import { need, needs } from "../platform/response-plans.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, paragraph, text } from "../platform/values.ts";

export const action = z
  .object({
    id,
    incidentId: id,
    kind: z.string(),
    priority: z.string(),
    state: z.enum(["pending", "in-progress", "finished", "cancelled"]),
    addressKind: z.string().nullable(),
    needs: z.array(need).describe("The teams that the action needs, by type"),
    raisedAt: instant,
    plannedAt: instant.nullable(),
    endedAt: instant.nullable(),
    result: z.string().nullable(),
    mergedIntoId: id
      .nullable()
      .default(null)
      .describe("The action of the same kind that took over its teams, when their incidents were merged"),
    diagnosis: z.string().nullable().optional(),
  })
  .meta({ id: "Action" });
export type Action = z.infer<typeof action>;

export const actionEntity = defineEntity(action, {
  events: ["raised", "edited", "started", "requeued", "finished", "cancelled", "merged", "moved"],
  picture: { list: "actions", withIncident: true },
  desks: "region",
  phones: "involved",
  fields: {
    kind: codeFrom("action-kinds"),
    priority: codeFrom("priorities"),
    addressKind: codeFrom("address-kinds"),
    needs: codeFrom("team-types", "type"),
    result: codeFrom("action-results"),
    diagnosis: { audience: "service", retention: { eraseTo: null } },
  },
  onMerge: "custom",
  onClose: "custom",
  onReopen: "stay",
  onDisband: "stay",
});

export const isOpenAction = ({ state }: Action): boolean => state === "pending" || state === "in-progress";

/** An action that is planned for later starts waiting at that time. */
export const dueAt = ({ raisedAt, plannedAt }: Action): string =>
  plannedAt && plannedAt > raisedAt ? plannedAt : raisedAt;

export const isDue = ({ plannedAt }: Action, nowMs: number): boolean => !plannedAt || Date.parse(plannedAt) <= nowMs;

export const report = z
  .object({ id, incidentId: id, actionId: id, reportedAt: instant, text: z.string().optional() })
  .meta({ id: "ProgressReport" });
export type Report = z.infer<typeof report>;

export const reportEntity = defineEntity(report, {
  events: ["made", "moved"],
  picture: { list: "reports", withIncident: true },
  desks: "opened",
  phones: "involved",
  fields: { text: { audience: "service", retention: { eraseTo: "" } } },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

const actionDetails = z.strictObject({
  priority: code.optional(),
  addressKind: code.nullish(),
  diagnosis: text(500).nullish(),
  needs: needs.optional(),
  plannedAt: instant.nullish(),
});
export type ActionDetails = z.infer<typeof actionDetails>;

const newAction = actionDetails.extend({ kind: code });
export type NewAction = z.infer<typeof newAction>;

export const newActions = z.array(newAction).max(20);

/** What a further call asks for. An incident only gets what it lacks. */
export const moreResponse = z.strictObject({
  actions: newActions.default([]),
  scale: code.optional().describe("Is recorded if it is larger than the incident's scale"),
});
export type MoreResponse = z.infer<typeof moreResponse>;

export const actionRoutes = {
  raiseAction: {
    method: "POST",
    path: "/api/incidents/{id}/actions",
    summary: "Raise an action for a service",
    permission: "dispatch",
    params: idInPath,
    body: newAction.extend(backdating.shape),
    status: 201,
    response: action,
  },
  editAction: {
    method: "PATCH",
    path: "/api/actions/{id}",
    summary: "Change some of an action's fields",
    permission: "dispatch",
    params: idInPath,
    body: actionDetails.extend({ ...backdating.shape, diagnosis: text(25_000).nullish() }),
    response: action,
  },
  reportProgress: {
    method: "POST",
    path: "/api/actions/{id}/reports",
    summary: "Report progress on an action. A crew may only report on an action that it has been assigned to",
    permission: "report",
    params: idInPath,
    body: backdating.extend({ text: paragraph.min(1) }),
    status: 201,
    response: report,
  },
  finishAction: {
    method: "POST",
    path: "/api/actions/{id}/finish",
    summary: "Finish an action with a code from `action-results`. Teams still on it become available",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ result: code }),
    response: action,
  },
  cancelAction: {
    method: "POST",
    path: "/api/actions/{id}/cancel",
    summary: "Cancel an action. Teams still on it become available",
    permission: "dispatch",
    params: idInPath,
    body: backdating.default({}),
    response: action,
  },
} satisfies Routes;
