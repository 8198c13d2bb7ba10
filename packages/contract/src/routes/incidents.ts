import { z } from "zod";
import { incident, incidentState } from "../entities.ts";
import { facts } from "../facts.ts";
import { change, picture } from "../journal.ts";
import { wholeIncident } from "../parts.ts";
import {
  backdating,
  boxInQuery,
  code,
  id,
  idInPath,
  inRegion,
  instant,
  listOf,
  location,
  name,
  paging,
  text,
  timeTravel,
} from "../values.ts";
import { newActions } from "./actions.ts";
import type { Routes } from "./route.ts";

const address = text(300);

const searchResult = incident.pick({ title: true, type: true, address: true, startedAt: true }).extend({
  incidentId: id.nullable(),
  callId: id.nullable().describe("For a call that is part of no incident"),
  open: z.boolean(),
  phone: z.string().nullable().describe("The caller's number, where that is what matched"),
});
export type SearchResult = z.infer<typeof searchResult>;

export const incidentRoutes = {
  getPicture: {
    method: "GET",
    path: "/api/picture",
    summary: "Everything that is open, now or at a past instant",
    permission: "read",
    query: timeTravel.extend(inRegion.shape),
    response: picture,
  },
  search: {
    method: "GET",
    path: "/api/search",
    summary: "Find incidents and calls, closed ones too, by number, title, type, address or phone number",
    permission: "read",
    query: inRegion.extend({ q: text(200).min(1) }),
    response: listOf(searchResult),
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
      divisionId: id.nullish(),
      type: code.optional(),
      scale: code
        .optional()
        .describe("Without `actions`, those of the response plan for its type at this scale are raised"),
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
    summary: "Incidents, open and closed, the newest first",
    permission: "read",
    query: paging
      .extend({
        ...timeTravel.shape,
        ...inRegion.shape,
        state: incidentState.exclude(["merged"]).optional(),
        bbox: boxInQuery.optional(),
      })
      .strict(),
    response: listOf(wholeIncident),
  },
  getIncident: {
    method: "GET",
    path: "/api/incidents/{id}",
    summary: "One incident with all that belongs to it. The id of a merged one gives its survivor, on every route",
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
      .extend({ title: name.nullable(), location, address: address.nullable(), type: code, ...facts.shape })
      .extend({ escalationRisk: text(2000).nullable(), divisionId: id.nullable() })
      .partial(),
    response: wholeIncident,
  },
  addFacts: {
    method: "POST",
    path: "/api/incidents/{id}/facts",
    summary: "Add to the description as a further call would, without replacing what it holds",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend(facts.partial().shape),
    response: wholeIncident,
  },
  scaleIncident: {
    method: "POST",
    path: "/api/incidents/{id}/scale",
    summary: "Set the scale, and add what the response plan for it asks beyond what the incident has",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ scale: code }),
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
    summary: "Mark two incidents as having to do with each other, or no longer",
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
