import { z } from "zod";
import { action, assignment, report } from "../entities.ts";
import { needs } from "../facts.ts";
import { backdating, code, id, idInPath, instant, paragraph, text } from "../values.ts";
import type { Routes } from "./route.ts";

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
    body: actionDetails.extend(backdating.shape),
    response: action,
  },
  reportProgress: {
    method: "POST",
    path: "/api/actions/{id}/reports",
    summary: "Report on an action. A crew may on the action that it is assigned to",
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
  assignTeam: {
    method: "POST",
    path: "/api/actions/{id}/assignments",
    summary: "Assign a team. 409 when it can't take the action",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({
      teamId: id,
      divert: z.boolean().optional().describe("Takes it off a less urgent action that it is heading for"),
    }),
    status: 201,
    response: assignment,
  },
  assignTeams: {
    method: "POST",
    path: "/api/assignments",
    summary: "Assign several teams, such as those of a proposal: all of them or none",
    permission: "dispatch",
    body: backdating.extend({
      items: z
        .array(z.strictObject({ actionId: id, teamId: id }))
        .min(1)
        .max(200),
    }),
    response: z.object({}),
  },
  chooseHospital: {
    method: "POST",
    path: "/api/assignments/{id}/hospital",
    summary: "Say which hospital the patient goes to",
    permission: "report",
    params: idInPath,
    body: backdating.extend({ hospitalId: id }),
    response: assignment,
  },
} satisfies Routes;
