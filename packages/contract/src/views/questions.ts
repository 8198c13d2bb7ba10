import { z } from "zod";
import { assignment } from "../dispatch/assignments.ts";
import { incident } from "../dispatch/incidents.ts";
import { locatedTeam, teamStatus } from "../organisation/teams.ts";
import { boxInQuery, drawnOutline, lineString, location, point, pointInQuery } from "../platform/geometry.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import {
  ENDS_BEFORE_START,
  id,
  idInPath,
  inOrder,
  inRegion,
  instant,
  intInQuery,
  listOf,
  paging,
  timeTravel,
} from "../platform/values.ts";

export const MAX_RADIUS_M = 500_000;
export const MAX_NEAREST = 100;

const radiusM = z.number().positive().max(MAX_RADIUS_M);

const areaFilter = z.union(
  [
    z.strictObject({ geometry: drawnOutline }),
    z.strictObject({ location, radiusM }),
    z.strictObject({ incidentId: id, radiusM }),
  ],
  { error: errorText("expected-area") },
);
export type AreaFilter = z.infer<typeof areaFilter>;

const target = z.union(
  [z.strictObject({ location }), z.strictObject({ incidentId: id }), z.strictObject({ teamId: id })],
  {
    error: errorText("expected-target"),
  },
);
export type NearTarget = z.infer<typeof target>;

const period = z.strictObject({ from: instant, to: instant });

/** An instant, which is now if it is left out, or a period. */
export const instantOrPeriod = { at: instant.optional(), from: instant.optional(), to: instant.optional() };
export type InstantOrPeriod = { at?: string; from?: string; to?: string; knownAt?: string };

export function checkInstantOrPeriod({ at, from, to }: InstantOrPeriod, context: z.RefinementCtx): void {
  const refuse = (path: string, message: string) => context.addIssue({ code: "custom", path: [path], message });
  if (!from !== !to) refuse(from ? "to" : "from", errorText("period-incomplete"));
  else if (at && from) refuse("at", errorText("instant-and-period"));
  else if (!inOrder({ from, to })) refuse("to", ENDS_BEFORE_START.error);
}

const visit = z.object({
  enteredAt: instant.nullable().describe("Null if it was there when the period began"),
  leftAt: instant.nullable().describe("Null if it was still there when the period ended"),
  seconds: z.number(),
  geometry: lineString.describe("The team's route through the area"),
});

export const foundTeam = locatedTeam.extend({
  visits: z.array(visit).optional().describe("For a period: each time that the team was in the area"),
  distanceM: z
    .number()
    .optional()
    .describe("For a nearest-teams query: the straight-line distance, or its minimum over a period"),
  nearestAt: instant.optional(),
  nearestLocation: point.optional(),
});
export type FoundTeam = z.infer<typeof foundTeam>;

const foundIncident = incident
  .pick({ title: true, type: true, address: true, district: true, location: true, startedAt: true, closedAt: true })
  .extend({
    id: id.describe("The id of the incident or of the imported call"),
    imported: z.boolean(),
    gripLevel: z.int().describe("The level at the instant, or the highest in the period"),
  });
export type FoundIncident = z.infer<typeof foundIncident>;

const stage = z.object({
  kind: z.enum(["leg", "stop", "gap"]).describe("A gap is more than five minutes without a fix"),
  status: teamStatus.nullable().describe("On an assignment: the step that it belongs to"),
  startedAt: instant,
  endedAt: instant,
  metres: z.number(),
  meanMPerS: z.number(),
  topMPerS: z.number(),
  geometry: z.union([lineString, point]),
});

const travelledRoute = z.object({
  teamId: id,
  callSign: z.string(),
  metres: z.number(),
  movingSeconds: z.number(),
  stages: z.array(stage),
});
export type TravelledRoute = z.infer<typeof travelledRoute>;

export const questionRoutes = {
  listTeams: {
    method: "GET",
    path: "/api/teams",
    summary: "The teams with their positions: all, those in a box at an instant or in a period, or the nearest",
    permission: "read",
    query: paging
      .extend({
        ...instantOrPeriod,
        ...timeTravel.shape,
        ...inRegion.shape,
        bbox: boxInQuery.optional(),
        near: pointInQuery.optional(),
      })
      .extend({ k: intInQuery(1, MAX_NEAREST).optional().describe("With `near`: how many, 5 by default") })
      .extend({
        available: z.stringbool().default(false).describe("At an instant: only teams that could take an assignment"),
      })
      .extend({
        disbanded: z.stringbool().default(false).describe("List the disbanded teams instead of the active ones"),
      })
      .strict()
      .superRefine(checkInstantOrPeriod),
    response: listOf(foundTeam),
  },
  askTimeslice: {
    method: "POST",
    path: "/api/questions/timeslice",
    summary: "Which teams were in an area at an instant",
    permission: "read",
    body: z.strictObject({ area: areaFilter, ...timeTravel.shape, available: z.boolean().default(false) }),
    response: listOf(foundTeam),
  },
  askInterval: {
    method: "POST",
    path: "/api/questions/interval",
    summary: "Which teams were in an area at any time in a period, and when each entered and left",
    permission: "read",
    body: period.extend({ area: areaFilter, knownAt: instant.optional() }).refine(inOrder, ENDS_BEFORE_START),
    response: listOf(foundTeam),
  },
  askEvents: {
    method: "POST",
    path: "/api/questions/events",
    summary:
      "Which incidents were going on in an area at an instant or in a period, with the imported calls of a period",
    permission: "read",
    body: z.strictObject({ area: areaFilter, ...instantOrPeriod }).superRefine(checkInstantOrPeriod),
    response: z.object({
      items: z.array(foundIncident),
      total: z.int().describe("The number of matches. `items` has the first 5,000"),
    }),
  },
  askNearest: {
    method: "POST",
    path: "/api/questions/nearest",
    summary: "The teams nearest to a point, an incident or another team, at an instant or over a period",
    permission: "read",
    body: z
      .strictObject({
        near: target,
        k: z.int().min(1).max(MAX_NEAREST).default(5),
        ...instantOrPeriod,
        knownAt: instant.optional(),
      })
      .superRefine(checkInstantOrPeriod),
    response: listOf(foundTeam),
  },
  getTeamWay: {
    method: "GET",
    path: "/api/teams/{id}/trajectory",
    summary: "Where a team went in a period, as legs and stops",
    permission: "read",
    params: idInPath,
    query: period.refine(inOrder, ENDS_BEFORE_START),
    response: travelledRoute,
  },
  getAssignmentWay: {
    method: "GET",
    path: "/api/assignments/{id}/trajectory",
    summary: "Where a team went on one assignment, as legs and stops for each of its steps",
    permission: "read",
    params: idInPath,
    response: travelledRoute,
  },
  listIncidentWays: {
    method: "GET",
    path: "/api/incidents/{id}/trajectories",
    summary: "Each assignment of an incident, with where its team went: in a period, or else on that assignment",
    permission: "read",
    params: idInPath,
    query: period.partial().superRefine(checkInstantOrPeriod),
    response: listOf(travelledRoute.extend({ assignment })),
  },
} satisfies Routes;
