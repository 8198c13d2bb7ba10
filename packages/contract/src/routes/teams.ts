import { z } from "zod";
import { locatedTeam, teamStatus } from "../entities.ts";
import {
  backdating,
  boxInQuery,
  code,
  id,
  idInPath,
  inRegion,
  instant,
  intInQuery,
  listOf,
  location,
  paging,
  pointInQuery,
  text,
  timeTravel,
} from "../values.ts";
import { vehicle } from "./organisation.ts";
import { checkInstantOrPeriod, foundTeam, instantOrPeriod, MAX_NEAREST } from "./questions.ts";
import type { Routes } from "./route.ts";

const teamDetails = z
  .strictObject({
    callSign: text(30).min(1),
    type: code,
    departmentId: id.nullable(),
    stationId: id.nullable(),
    standbyStationId: id.nullable(),
    vehicleId: id.nullable(),
    memberCount: z.int().min(0).max(1000).nullable(),
    memberIds: z.array(id).max(100),
    leaderId: id.nullable(),
  })
  .partial();

const crew = z.object({
  department: z.string().nullable(),
  station: z.string().nullable(),
  vehicle: vehicle.pick({ code: true, type: true }).nullable(),
  members: z.array(z.object({ id, name: z.string(), leads: z.boolean() })),
});

export const teamRoutes = {
  createTeam: {
    method: "POST",
    path: "/api/teams",
    summary: "Form an available team. Its first position is `location`, or else its home station",
    permission: "dispatch",
    body: teamDetails
      .required({ callSign: true, type: true })
      .extend({ location: location.optional(), formedAt: instant.optional() })
      .extend({ incidentId: id.optional().describe("The incident that it is formed for, and linked to") }),
    status: 201,
    response: locatedTeam,
  },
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
      .extend({ available: z.stringbool().default(false).describe("At an instant: only those that could take work") })
      .extend({ disbanded: z.stringbool().default(false).describe("Those that have been disbanded, instead") })
      .strict()
      .superRefine(checkInstantOrPeriod),
    response: listOf(foundTeam),
  },
  getTeam: {
    method: "GET",
    path: "/api/teams/{id}",
    summary: "One team with its status and position",
    permission: "read",
    params: idInPath,
    query: timeTravel,
    response: locatedTeam,
  },
  getCrew: {
    method: "GET",
    path: "/api/teams/{id}/crew",
    summary: "A team's department, home station, vehicle and members, by name",
    permission: "read",
    params: idInPath,
    response: crew,
  },
  editTeam: {
    method: "PATCH",
    path: "/api/teams/{id}",
    summary: "Change some of a team's fields",
    permission: "dispatch",
    params: idInPath,
    body: teamDetails,
    response: locatedTeam,
  },
  disbandTeam: {
    method: "POST",
    path: "/api/teams/{id}/disband",
    summary: "Disband a team. Its history stays, and its call sign, members and vehicle come free",
    permission: "dispatch",
    params: idInPath,
    body: backdating.default({}),
    response: locatedTeam,
  },
  reportStatus: {
    method: "POST",
    path: "/api/teams/{id}/status",
    summary: "Report a team's status. A late report names its assignment",
    permission: "report",
    params: idInPath,
    body: backdating.extend({
      status: teamStatus,
      assignmentId: id.nullish().describe("Null says that the sender knows of none, and so never ends one"),
      hospitalId: id.optional(),
    }),
    response: locatedTeam,
  },
} satisfies Routes;
