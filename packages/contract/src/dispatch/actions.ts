import { z } from "zod";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { location, point } from "../platform/geometry.ts";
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
    plannedAt: instant.nullable().describe("When a team is to be sent, if not at once"),
    destination: z
      .object({ address: z.string(), location: point })
      .nullable()
      .default(null)
      .describe("Where a planned transport goes. Its pick-up is the incident's place"),
    appointmentAt: instant.nullable().default(null).describe("When a planned transport must be at its destination"),
    heldAt: instant.nullable().default(null).describe("When it was put on hold"),
    heldUntil: instant.nullable().default(null).describe("When it comes off hold by itself, if ever"),
    holdReason: z.string().nullable().optional(),
    formerKind: z
      .string()
      .nullable()
      .default(null)
      .describe("The kind that it had before another service was given it"),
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
  events: [
    "raised",
    "edited",
    "held",
    "released",
    "transferred",
    "started",
    "requeued",
    "finished",
    "cancelled",
    "merged",
    "moved",
  ],
  picture: { list: "actions", withIncident: true },
  desks: "region",
  phones: "involved",
  fields: {
    kind: codeFrom("action-kinds"),
    formerKind: codeFrom("action-kinds"),
    priority: codeFrom("priorities"),
    destination: PUBLIC_TEXT,
    holdReason: { audience: "operational", retention: { eraseTo: null } },
    addressKind: codeFrom("address-kinds"),
    needs: codeFrom("team-types", "type"),
    result: codeFrom("action-results"),
    diagnosis: { audience: "medical", retention: { eraseTo: null } },
  },
  onMerge: "custom",
  onClose: "custom",
  onReopen: "stay",
  onDisband: "stay",
});

export const isOpenAction = ({ state }: Action): boolean => state === "pending" || state === "in-progress";

/** An action that is planned for later starts waiting at that time, and one that was held when its hold ran out. */
export const dueAt = ({ raisedAt, plannedAt, heldUntil }: Action): string =>
  [plannedAt, heldUntil].reduce((last: string, at) => (at && at > last ? at : last), raisedAt);

export const isHeld = ({ heldAt, heldUntil }: Action, nowMs: number): boolean =>
  Boolean(heldAt) && (!heldUntil || Date.parse(heldUntil) > nowMs);

export const isDue = ({ plannedAt }: Action, nowMs: number): boolean => !plannedAt || Date.parse(plannedAt) <= nowMs;

export const report = z
  .object({
    id,
    incidentId: id,
    actionId: id,
    reportedAt: instant,
    text: z.string().optional(),
    unread: z.boolean().default(false).describe("A crew sent it, and nobody at a desk has said that they read it"),
  })
  .meta({ id: "ProgressReport" });
export type Report = z.infer<typeof report>;

export const reportEntity = defineEntity(report, {
  events: ["made", "read", "moved"],
  picture: { list: "reports", withIncident: true },
  desks: "region",
  inOverviewWhile: { unread: true },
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
  plannedAt: instant.nullish().describe("For a transport it is worked out from the appointment, unless it is given"),
  destination: z.strictObject({ address: text(300), location }).nullish(),
  appointmentAt: instant.nullish(),
});
export type ActionDetails = z.infer<typeof actionDetails>;

const newAction = actionDetails.extend({ kind: code });
export type NewAction = z.infer<typeof newAction>;

export const newActions = z.array(newAction).max(20);

/** New actions as they are kept with a call, and read back. */
export const keptActions = z.array(newAction.extend({ destination: action.shape.destination.unwrap().optional() }));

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
    summary:
      "Finish an action with a code from `action-results`. Teams still on it become available. A job of a round closes its incident if nothing else is open",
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
