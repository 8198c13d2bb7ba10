import { z } from "zod";
import { id, instant, point } from "./values.ts";

/*
 * The entities that make up the picture. Their state at any instant is the fold of their journal entries.
 * Optional fields are the private ones: they are left out for a reader who may not see them.
 */

const code = z.string();

export const caller = z.object({ name: z.string().optional(), phone: z.string().optional() });

export const call = z
  .object({
    id,
    state: z.enum(["unprocessed", "attached", "dismissed"]),
    receivedAt: instant,
    type: code.nullable(),
    location: point.nullable(),
    address: z.string().nullable(),
    incidentId: id.nullable(),
    dismissReason: code.nullable(),
    caller: caller.nullable().optional(),
    description: z.string().nullable().optional(),
  })
  .meta({ id: "Call" });
export type Call = z.infer<typeof call>;

export const incidentState = z.enum(["open", "closed"]);

export const incident = z.object({
  id,
  state: incidentState,
  title: z.string().nullable().describe("Without a title, screens show the label of the type"),
  type: code.nullable(),
  location: point,
  address: z.string().nullable(),
  district: z.string().nullable(),
  startedAt: instant,
  closedAt: instant.nullable(),
  description: z.string().nullable().optional(),
});
export type Incident = z.infer<typeof incident>;

export const action = z
  .object({
    id,
    incidentId: id,
    kind: code,
    priority: code,
    state: z.enum(["pending", "in-progress", "finished", "cancelled"]),
    addressKind: code.nullable(),
    raisedAt: instant,
    endedAt: instant.nullable(),
    result: code.nullable(),
    diagnosis: z.string().nullable().optional(),
  })
  .meta({ id: "Action" });
export type Action = z.infer<typeof action>;

export const isOpenAction = ({ state }: Action): boolean => state === "pending" || state === "in-progress";

export const assignment = z
  .object({
    id,
    incidentId: id,
    actionId: id,
    teamId: id,
    assignedAt: instant,
    enRouteAt: instant.nullable(),
    onSceneAt: instant.nullable(),
    transportingAt: instant.nullable(),
    atHospitalAt: instant.nullable(),
    endedAt: instant.nullable(),
  })
  .meta({ id: "Assignment" });
export type Assignment = z.infer<typeof assignment>;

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

export const team = z.object({
  id,
  callSign: z.string(),
  type: code,
  departmentId: id.nullable(),
  stationId: id.nullable(),
  vehicleId: id.nullable(),
  memberCount: z.int().nullable(),
  memberIds: z.array(id).describe("The members who are users"),
  leaderId: id.nullable(),
  formedAt: instant,
  status: teamStatus,
  statusAt: instant,
  assignmentId: id.nullable(),
});
export type Team = z.infer<typeof team>;

export const position = z
  .object({
    location: point,
    observedAt: instant.describe("When the fix at or before the asked instant was taken"),
    stale: z.boolean(),
    headingDeg: z.number().nullable(),
    speedMPerS: z.number().nullable(),
  })
  .meta({ id: "Position" });
export type Position = z.infer<typeof position>;

export const locatedTeam = team.extend({ position: position.nullable() }).meta({ id: "Team" });
export type LocatedTeam = z.infer<typeof locatedTeam>;

export const wholeIncident = incident
  .extend({ calls: z.array(call), actions: z.array(action), assignments: z.array(assignment) })
  .meta({ id: "Incident" });
export type WholeIncident = z.infer<typeof wholeIncident>;

export const ENTITY_SCHEMAS = { call, incident, action, assignment, team };
export type Entities = { call: Call; incident: Incident; action: Action; assignment: Assignment; team: Team };
export type EntityName = keyof Entities;

export const isEntityName = (name: string): name is EntityName => Object.hasOwn(ENTITY_SCHEMAS, name);
