import { z } from "zod";
import { boxInQuery, lineString, pointInQuery } from "../platform/geometry.ts";
import { need } from "../platform/response-plans.ts";
import type { Routes } from "../platform/route.ts";
import { code, id, idInPath, inRegion, instant, intInQuery, listOf, paging } from "../platform/values.ts";

const shortReason = z.enum(["closure", "vehicle-size", "no-road"]);
export type ShortReason = z.infer<typeof shortReason>;

const driveCost = z.object({
  seconds: z.number().nullable().describe("Null when no road leads there"),
  metres: z.number().nullable(),
  shortMetres: z
    .number()
    .describe("How far from its goal the drive ends. Within 50 m of a goal beside the road it is 0"),
  shortReason: shortReason.nullable(),
});
export type DriveCost = z.infer<typeof driveCost>;

const candidate = driveCost.extend({
  teamId: id,
  callSign: z.string(),
  type: z.string(),
  turnOutSeconds: z
    .number()
    .describe("The time to leave the station, for a team that is there. It is included in `seconds`"),
  straightLineMetres: z.number().nullable().describe("Null when the team's position is unknown"),
  assumed: z.boolean().describe("Whether the drive starts from the team's assumed position, and not from a fix"),
  divertFromId: id.nullable().describe("The less urgent action that the team would be diverted from"),
});
export type Candidate = z.infer<typeof candidate>;

const proposal = z.object({
  items: z.array(candidate.extend({ actionId: id })),
  unfilled: z.array(need.extend({ actionId: id })).describe("The needs that no available team with a route can fill"),
});
export type Proposal = z.infer<typeof proposal>;

export const approach = driveCost.extend({
  teamId: id,
  incidentId: id,
  to: z.enum(["scene", "hospital"]),
  delaySeconds: z.number().describe("The delay that closures cause, including any final stretch on foot"),
  closureIds: z.array(id).describe("The closures that cause the delay"),
  geometry: lineString.nullable(),
  arrivedAt: instant
    .nullable()
    .describe("When the team arrived according to its fixes, although it hasn't reported that yet"),
});
export type Approach = z.infer<typeof approach>;

export const hospitalChoice = driveCost.extend({
  hospitalId: id,
  name: z.string().nullable(),
  straightLineMetres: z.number(),
  hasEmergencyDepartment: z.boolean().nullable(),
});
export type HospitalChoice = z.infer<typeof hospitalChoice>;

const leg = z.object({
  to: z.enum(["scene", "hospital"]),
  startedAt: instant,
  arrivedAt: instant.nullable(),
  metres: z.number(),
  geometry: lineString.nullable().describe("The team's own fixes; null where it has fewer than two"),
});
export type Leg = z.infer<typeof leg>;

const lines = z.object({ type: z.literal("MultiLineString"), coordinates: z.array(lineString.shape.coordinates) });

const coverage = z.object({
  normSeconds: z.int(),
  addresses: z.int(),
  coveredAddresses: z.int(),
  roadMetres: z.int(),
  coveredRoadMetres: z.int(),
  covered: lines,
  gaps: lines,
  moves: z
    .array(
      z.object({ teamId: id, stationId: id, station: z.string().nullable(), addresses: z.int(), roadMetres: z.int() }),
    )
    .describe("For each empty station, the team to move there and the net gain; the best first"),
});
export type Coverage = z.infer<typeof coverage>;

export const driveRoutes = {
  getRoute: {
    method: "GET",
    path: "/api/route",
    summary: "The fastest drive for an emergency vehicle, around closures. 404 when no road leads there",
    permission: "read",
    query: z.object({
      from: pointInQuery,
      to: pointInQuery,
      teamType: code.optional().describe("Whose size to take. By default an ambulance's"),
      urgent: z.stringbool().default(true).describe("Whether it is driven with lights and siren"),
    }),
    response: driveCost.extend({ seconds: z.number(), metres: z.number(), geometry: lineString }),
  },
  planTransport: {
    method: "GET",
    path: "/api/transport-plan",
    summary: "When to send a team, for a patient to be at an appointment in time. 404 when no road leads there",
    permission: "read",
    query: z.object({ from: pointInQuery, to: pointInQuery, appointmentAt: instant }),
    response: z.object({ sendAt: instant, pickUpAt: instant, driveSeconds: z.int() }),
  },
  listCandidates: {
    method: "GET",
    path: "/api/actions/{id}/candidates",
    summary: "The suitable available teams, the fastest first, then those without a route",
    permission: "read",
    params: idInPath,
    query: z.object({
      type: code.optional().describe("A team type to use instead of the service's first-response types"),
      divertible: z
        .stringbool()
        .default(false)
        .describe("Also the teams that are heading for something less urgent, or doing such a job of a round"),
      unready: z.stringbool().default(false).describe("Also the teams that are short or off duty"),
      at: instant.optional().describe("Use the teams that were available at this instant, for a backdated assignment"),
      limit: paging.shape.limit,
    }),
    response: listOf(candidate),
  },
  getProposal: {
    method: "GET",
    path: "/api/incidents/{id}/proposal",
    summary: "The fastest set of teams that fills what an incident's actions still need",
    permission: "read",
    params: idInPath,
    response: proposal,
  },
  listApproaches: {
    method: "GET",
    path: "/api/approaches",
    summary: "The remaining drive of each team that is heading for a scene or a hospital, from its latest position",
    permission: "read",
    query: z.object({
      region: inRegion.shape.region.describe("Only the teams that are, or whose incident is, in or near this region"),
    }),
    response: listOf(approach),
  },
  getClosureChoices: {
    method: "GET",
    path: "/api/drawings/{id}/closure-choices",
    summary: "How a closure can be narrowed and still close a road",
    permission: "read",
    params: idInPath,
    response: z.object({
      headingsDeg: z.array(z.number()).describe("The points of the compass in which traffic passes it"),
      hasLevels: z.boolean().describe("Whether it touches roads on more than one level"),
    }),
  },
  listHospitals: {
    method: "GET",
    path: "/api/assignments/{id}/hospitals",
    summary: "The hospitals by drive time from the scene. Those without an emergency department come last",
    permission: "read",
    params: idInPath,
    response: listOf(hospitalChoice),
  },
  getTrip: {
    method: "GET",
    path: "/api/assignments/{id}/trip",
    summary: "The route that the team drove to the scene, and from there to a hospital",
    permission: "read",
    params: idInPath,
    response: listOf(leg),
  },
  getCoverage: {
    method: "GET",
    path: "/api/coverage",
    summary:
      "The roads that the available teams of a type can reach within the norm, and the moves that would improve this",
    permission: "read",
    query: z.object({
      type: code,
      normSeconds: intInQuery(30, 3600).optional().describe("Overrides the team type's norm"),
      region: inRegion.shape.region.describe(
        "Only this region's roads, in the figures and the lines, and its own moves",
      ),
      bbox: boxInQuery
        .optional()
        .describe("Lines only for this box. With a box or a region, they are simplified to fit in 1 MB"),
    }),
    response: coverage,
  },
} satisfies Routes;
