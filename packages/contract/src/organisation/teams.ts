import { z } from "zod";
import { codeFrom, defineEntity, NO_FREE_TEXT, PUBLIC_TEXT } from "../platform/entity.ts";
import { location, point } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, text, timeTravel } from "../platform/values.ts";
import { vehicle } from "./departments.ts";
import { weeklyHours } from "./weekly-hours.ts";

export const teamStatus = z.enum([
  "at-station",
  "available",
  "assigned",
  "en-route",
  "on-scene",
  "transporting",
  "at-hospital",
  "out-of-service",
]);
export type TeamStatus = z.infer<typeof teamStatus>;

export const assumedPosition = z
  .object({
    location: point,
    observedAt: instant.describe("When the team reported the status"),
    status: teamStatus.extract(["at-station", "on-scene", "at-hospital"]),
  })
  .meta({ id: "AssumedPosition" });
export type AssumedPosition = z.infer<typeof assumedPosition>;

const turnOutSeconds = z.int().min(0).max(86_400);
const turnOutHours = weeklyHours.extend({ seconds: turnOutSeconds });

export const team = z.object({
  id,
  callSign: z.string(),
  type: z.string(),
  departmentId: id.nullable(),
  stationId: id.nullable(),
  standbyStationId: id.nullable().describe("A station that the team temporarily covers instead of its own"),
  vehicleId: id.nullable(),
  memberCount: z.int().nullable(),
  memberIds: z.array(id).describe("The members who are users"),
  leaderId: id.nullable(),
  formedAt: instant,
  disbandedAt: instant.nullable(),
  status: teamStatus,
  statusAt: instant,
  assignmentId: id.nullable(),
  statusPlace: assumedPosition.nullable().default(null).describe("The last place that a status put the team at"),
  timeZone: z.string().nullable().default(null).describe("That of its hours: the site's when they were last set"),
  dutyHours: z.array(weeklyHours).default([]).describe("Without any, it is always on duty"),
  turnOutSeconds: z.int().nullable().default(null).describe("Null for that of its station or its type"),
  turnOutHours: z.array(turnOutHours).default([]).describe("Other turn-out times. The first that applies counts"),
  onRequest: z
    .boolean()
    .default(false)
    .describe("A neighbour's team, which is only proposed once a request for it is granted"),
  leastCrew: z.int().nullable().default(null).describe("With fewer available members it is short"),
  neededQualifications: z.array(z.string()).default([]).describe("Some available member must have each of these"),
  availableCount: z.int().nullable().default(null).describe("Only kept for a team with a least crew"),
  lackingQualifications: z.array(z.string()).default([]),
});
export type Team = z.infer<typeof team>;

export const teamEntity = defineEntity(team, {
  events: ["formed", "disbanded", "edited", "staffed", "status"],
  picture: { list: "teams", withIncident: false, lifespan: { from: "formedAt", while: { disbandedAt: null } } },
  desks: "all",
  phones: "involved",
  fields: {
    callSign: PUBLIC_TEXT,
    type: codeFrom("team-types"),
    statusPlace: NO_FREE_TEXT,
    timeZone: NO_FREE_TEXT,
    dutyHours: NO_FREE_TEXT,
    turnOutHours: NO_FREE_TEXT,
    neededQualifications: codeFrom("qualifications"),
    lackingQualifications: codeFrom("qualifications"),
  },
  namedBy: "callSign",
  onMerge: "stay",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const position = z
  .object({
    location: point,
    observedAt: instant.describe("When the fix at or before the asked instant was taken"),
    stale: z.boolean(),
    headingDeg: z.number().nullable(),
    speedMPerS: z.number().nullable(),
    accuracyM: z.number().nullable().describe("Null when the source doesn't say"),
  })
  .meta({ id: "Position" });
export type Position = z.infer<typeof position>;

export const locatedTeam = team
  .extend({
    position: position.nullable(),
    assumedPosition: assumedPosition
      .nullable()
      .describe("Without a fresh fix: where the team's status says that it is. It is never a fix"),
  })
  .meta({ id: "Team" });
export type LocatedTeam = z.infer<typeof locatedTeam>;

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
    dutyHours: z.array(weeklyHours).max(20),
    turnOutSeconds: turnOutSeconds.nullable(),
    turnOutHours: z.array(turnOutHours).max(20),
    onRequest: z.boolean(),
    leastCrew: z.int().min(1).max(100).nullable(),
    neededQualifications: z.array(code).max(20),
  })
  .partial();

const crew = z.object({
  department: z.string().nullable(),
  station: z.string().nullable(),
  vehicle: vehicle.pick({ code: true, type: true }).nullable(),
  members: z.array(z.object({ id, name: z.string(), leads: z.boolean(), available: z.boolean() })),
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
    summary: "Disband a team. Its history stays, and its call sign, members and vehicle can be used again",
    permission: "dispatch",
    params: idInPath,
    body: backdating.default({}),
    response: locatedTeam,
  },
} satisfies Routes;
