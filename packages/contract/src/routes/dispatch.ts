import { z } from "zod";
import { action, assignment, call, incidentState, wholeIncident } from "../entities.ts";
import { change, picture } from "../journal.ts";
import {
  boxInQuery,
  code,
  id,
  idInPath,
  instant,
  lineString,
  listOf,
  location,
  name,
  paging,
  paragraph,
  text,
  timeTravel,
} from "../values.ts";
import type { Routes } from "./route.ts";

const address = text(300);

const callDetails = z.strictObject({
  location: location.nullish(),
  address: address.nullish().describe("Left out, it is the address nearest to the location"),
  type: code.nullish(),
  description: paragraph.nullish(),
  caller: z.strictObject({ name: text(200).optional(), phone: text(50).optional() }).nullish(),
});

const actionDetails = z.strictObject({
  priority: code.optional(),
  addressKind: code.nullish(),
  diagnosis: text(500).nullish(),
});

const newAction = actionDetails.extend({ kind: code });
export type NewAction = z.infer<typeof newAction>;

const newActions = z.array(newAction).max(20);

const candidate = z.object({
  teamId: id,
  callSign: z.string(),
  seconds: z.number().nullable().describe("Null when no road leads from the team to the scene"),
  metres: z.number().nullable(),
  straightLineMetres: z.number().nullable().describe("Null when the team's position is unknown"),
});
export type Candidate = z.infer<typeof candidate>;

const approach = z.object({ teamId: id, seconds: z.number(), metres: z.number(), geometry: lineString });
export type Approach = z.infer<typeof approach>;

export const dispatchRoutes = {
  getPicture: {
    method: "GET",
    path: "/api/picture",
    summary: "Everything that is open, now or at a past instant",
    permission: "read",
    query: timeTravel,
    response: picture,
  },
  createCall: {
    method: "POST",
    path: "/api/calls",
    summary: "Record a call. It waits in the unprocessed queue",
    permission: "post-calls",
    body: callDetails.extend({ receivedAt: instant.optional() }),
    status: 201,
    response: call,
  },
  getCall: {
    method: "GET",
    path: "/api/calls/{id}",
    summary: "One call",
    permission: "read",
    params: idInPath,
    response: call,
  },
  completeCall: {
    method: "PATCH",
    path: "/api/calls/{id}",
    summary: "Fill in what a call still lacks. What it already holds is never overwritten",
    permission: "dispatch",
    params: idInPath,
    body: callDetails,
    response: call,
  },
  attachCall: {
    method: "POST",
    path: "/api/calls/{id}/attach",
    summary: "Join a call to an open incident, raising those of the actions that it doesn't have open",
    permission: "dispatch",
    params: idInPath,
    body: z.strictObject({ incidentId: id, actions: newActions.default([]) }),
    response: call,
  },
  dismissCall: {
    method: "POST",
    path: "/api/calls/{id}/dismiss",
    summary: "Dismiss a call, with a code from `dismiss-reasons`",
    permission: "dispatch",
    params: idInPath,
    body: z.strictObject({ reason: code }),
    response: call,
  },
  createIncident: {
    method: "POST",
    path: "/api/incidents",
    summary: "Open an incident. What is left out comes from its calls and from the map",
    permission: "dispatch",
    body: z.strictObject({
      title: name.optional(),
      location,
      address: address.optional(),
      type: code.optional(),
      description: paragraph.optional(),
      startedAt: instant.optional(),
      callIds: z.array(id).max(100).default([]),
      actions: newActions.default([]),
    }),
    status: 201,
    response: wholeIncident,
  },
  listIncidents: {
    method: "GET",
    path: "/api/incidents",
    summary: "Incidents, open and closed, the newest first",
    permission: "read",
    query: paging.extend({ ...timeTravel.shape, state: incidentState.optional(), bbox: boxInQuery.optional() }),
    response: listOf(wholeIncident),
  },
  getIncident: {
    method: "GET",
    path: "/api/incidents/{id}",
    summary: "One incident with its calls, actions and assignments",
    permission: "read",
    params: idInPath,
    query: timeTravel,
    response: wholeIncident,
  },
  editIncident: {
    method: "PATCH",
    path: "/api/incidents/{id}",
    summary: "Change some of an incident's fields",
    permission: "dispatch",
    params: idInPath,
    body: z
      .strictObject({
        title: name.nullable(),
        location,
        address: address.nullable(),
        type: code,
        description: paragraph.nullable(),
      })
      .partial(),
    response: wholeIncident,
  },
  closeIncident: {
    method: "POST",
    path: "/api/incidents/{id}/close",
    summary: "Close an incident whose actions have all ended",
    permission: "dispatch",
    params: idInPath,
    response: wholeIncident,
  },
  reopenIncident: {
    method: "POST",
    path: "/api/incidents/{id}/reopen",
    summary: "Reopen a closed incident",
    permission: "dispatch",
    params: idInPath,
    response: wholeIncident,
  },
  getIncidentLog: {
    method: "GET",
    path: "/api/incidents/{id}/log",
    summary: "An incident's journal entries, in the order in which they were recorded",
    permission: "read",
    params: idInPath,
    query: paging,
    response: listOf(change),
  },
  listApproaches: {
    method: "GET",
    path: "/api/incidents/{id}/approaches",
    summary: "The remaining route of each team that is heading for the scene",
    permission: "read",
    params: idInPath,
    response: listOf(approach),
  },
  raiseAction: {
    method: "POST",
    path: "/api/incidents/{id}/actions",
    summary: "Raise an action for a service",
    permission: "dispatch",
    params: idInPath,
    body: newAction,
    status: 201,
    response: action,
  },
  editAction: {
    method: "PATCH",
    path: "/api/actions/{id}",
    summary: "Change an action's priority, diagnosis or kind of address",
    permission: "dispatch",
    params: idInPath,
    body: actionDetails,
    response: action,
  },
  finishAction: {
    method: "POST",
    path: "/api/actions/{id}/finish",
    summary: "Finish an action with a code from `action-results`. Teams still on it become available",
    permission: "dispatch",
    params: idInPath,
    body: z.strictObject({ result: code }),
    response: action,
  },
  cancelAction: {
    method: "POST",
    path: "/api/actions/{id}/cancel",
    summary: "Cancel an action. Teams still on it become available",
    permission: "dispatch",
    params: idInPath,
    response: action,
  },
  listCandidates: {
    method: "GET",
    path: "/api/actions/{id}/candidates",
    summary: "The suitable available teams, the fastest first, then those without a route",
    permission: "read",
    params: idInPath,
    query: z.object({
      type: code.optional().describe("A team type, in place of the service's first-response types"),
      limit: paging.shape.limit,
    }),
    response: listOf(candidate),
  },
  assignTeam: {
    method: "POST",
    path: "/api/actions/{id}/assignments",
    summary: "Assign a team. 409 when it can't take the action",
    permission: "dispatch",
    params: idInPath,
    body: z.strictObject({ teamId: id, observedAt: instant.optional() }),
    status: 201,
    response: assignment,
  },
} satisfies Routes;
