import { z } from "zod";
import { moreResponse, newActions } from "../dispatch/actions.ts";
import { editedFacts, facts } from "../dispatch/facts.ts";
import { incidentState, roughRadiusM } from "../dispatch/incidents.ts";
import { change } from "../history/journal.ts";
import { boxInQuery, location } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import {
  backdating,
  code,
  id,
  idInPath,
  inRegion,
  instant,
  intInQuery,
  listOf,
  name,
  paging,
  paragraph,
  text,
  timeTravel,
} from "../platform/values.ts";
import { wholeIncident } from "./whole-incident.ts";

const address = text(300);

export const incidentRoutes = {
  createIncident: {
    method: "POST",
    path: "/api/incidents",
    summary: "Open an incident. Omitted fields are filled in from its calls and from the map",
    permission: "dispatch",
    body: z.strictObject({
      title: name.optional(),
      location,
      roughRadiusM: roughRadiusM.nullish().describe("Makes the location the centre of an area to search"),
      address: address.optional(),
      divisionId: id.nullish(),
      type: code.optional(),
      scale: code
        .optional()
        .describe("If there are no `actions`, the response plan for the incident's type at this scale supplies them"),
      startedAt: instant.optional(),
      callIds: z.array(id).max(100).default([]),
      actions: newActions.default([]),
      ...facts.partial().shape,
    }),
    status: 201,
    response: wholeIncident,
  },
  listIncidents: {
    method: "GET",
    path: "/api/incidents",
    partners: true,
    summary: "Incidents, open and closed, the newest first",
    permission: "read",
    query: paging
      .extend({
        ...timeTravel.shape,
        ...inRegion.shape,
        state: incidentState.exclude(["merged"]).optional(),
        bbox: boxInQuery.optional(),
        q: text(200).optional().describe("As in the search. This and the filters below go by the present values"),
        from: instant.optional().describe("Started at or after this instant"),
        to: instant.optional().describe("Started before this instant"),
        type: code.optional(),
        service: code.optional(),
        grip: intInQuery(1, 5).optional().describe("Has been at this GRIP level or a higher one"),
        surge: idInPath.shape.id.optional(),
        underInquiry: z.stringbool().optional(),
      })
      .strict(),
    response: listOf(wholeIncident),
  },
  getIncident: {
    partners: true,
    method: "GET",
    path: "/api/incidents/{id}",
    summary:
      "One incident with all its parts. On every route, the id of a merged incident leads to the one that it was merged into",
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
    body: backdating
      .extend({ title: name.nullable(), location, address: address.nullable(), type: code, ...editedFacts.shape })
      .extend({ escalationRisk: paragraph.nullable(), divisionId: id.nullable() })
      .extend({ roughRadiusM: roughRadiusM.nullable().describe("A new location without it makes the place sure") })
      .partial(),
    response: wholeIncident,
  },
  addFacts: {
    method: "POST",
    path: "/api/incidents/{id}/facts",
    summary: "Add facts to an incident as a further call would, without replacing the existing ones",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend(facts.partial().shape),
    response: wholeIncident,
  },
  setDispatcher: {
    method: "POST",
    path: "/api/incidents/{id}/dispatcher",
    summary: "Say which dispatcher looks after an incident, or that nobody does in particular",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ userId: id.nullable() }),
    response: wholeIncident,
  },
  scaleIncident: {
    method: "POST",
    path: "/api/incidents/{id}/scale",
    summary: "Set the scale, and adjust the incident's actions to the response plan for that scale",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ scale: code }),
    response: wholeIncident,
  },
  extendResponse: {
    method: "POST",
    path: "/api/incidents/{id}/response",
    summary: "Add any of the given actions, needs and diagnoses that the incident lacks, as attaching a call does",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ ...moreResponse.shape, callId: id.optional().describe("The call that asks for it") }),
    response: wholeIncident,
  },
  answerPlanOffer: {
    method: "POST",
    path: "/api/incidents/{id}/plan-offer",
    summary: "Apply or decline the response plan of the incident's type, which is offered after the type was corrected",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ apply: z.boolean() }),
    response: wholeIncident,
  },
  previewMerge: {
    method: "GET",
    path: "/api/incidents/{id}/merge",
    summary: "The incident that a merge would leave. Changes nothing",
    permission: "dispatch",
    params: idInPath,
    query: z.object({ intoId: idInPath.shape.id }),
    response: wholeIncident,
  },
  mergeIncident: {
    method: "POST",
    path: "/api/incidents/{id}/merge",
    summary: "Merge this incident into another, which survives",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ intoId: id }),
    response: wholeIncident,
  },
  associateIncident: {
    method: "POST",
    path: "/api/incidents/{id}/associations",
    summary: "Associate two related incidents, or remove their association",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ otherId: id, associated: z.boolean().default(true) }),
    response: wholeIncident,
  },
  closeIncident: {
    method: "POST",
    path: "/api/incidents/{id}/close",
    summary: "Close an incident whose actions have all ended. Its processes, links and centres end with it",
    permission: "dispatch",
    params: idInPath,
    body: backdating.default({}),
    response: wholeIncident,
  },
  reopenIncident: {
    method: "POST",
    path: "/api/incidents/{id}/reopen",
    summary: "Reopen a closed incident",
    permission: "dispatch",
    params: idInPath,
    body: backdating.default({}),
    response: wholeIncident,
  },
  getIncidentLog: {
    method: "GET",
    path: "/api/incidents/{id}/log",
    summary: "The journal entries of an incident and of those merged into it, in the order of recording",
    permission: "read",
    params: idInPath,
    query: paging,
    response: listOf(change),
  },
} satisfies Routes;
