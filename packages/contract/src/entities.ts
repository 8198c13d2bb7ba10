import { z } from "zod";
import { facts, need } from "./facts.ts";
import { id, instant, point, shape } from "./values.ts";

/*
 * The entities that make up the picture. Their state at any instant is the fold of their journal entries.
 * Optional fields are the private ones: they are left out for a reader who may not see them.
 */

const code = z.string();

const sceneFacts = facts.partial({ description: true, hazards: true, extra: true, people: true }).shape;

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
    originator: code.nullable(),
    sourceSystem: z.string().nullable(),
    sourceId: z.string().nullable(),
    takenById: id.nullable(),
    takenBy: z.string().nullable().describe("The name of whoever is dealing with it"),
    caller: caller.nullable().optional(),
    ...sceneFacts,
  })
  .meta({ id: "Call" });
export type Call = z.infer<typeof call>;

export const incidentState = z.enum(["open", "closed", "merged"]);

export const particular = z.union([z.string(), z.number(), z.boolean()]);

export const incident = z.object({
  id,
  state: incidentState,
  title: z.string().nullable().describe("Without a title, screens show the label of the type"),
  type: code.nullable(),
  location: point,
  address: z.string().nullable(),
  district: z.string().nullable(),
  divisionId: id.nullable().describe("A division that was chosen for it, beside those that its location lies in"),
  startedAt: instant,
  closedAt: instant.nullable(),
  scale: code.nullable(),
  gripLevel: z.int(),
  disasterType: code.nullable(),
  escalationRisk: z.string().nullable(),
  particulars: z.record(z.string(), particular).describe("By the codes of `disaster-fields`"),
  mergedIntoId: id.nullable(),
  associatedIds: z.array(id),
  ...sceneFacts,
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
    needs: z.array(need).describe("The teams, each with its vehicle, that it takes"),
    raisedAt: instant,
    plannedAt: instant.nullable(),
    endedAt: instant.nullable(),
    result: code.nullable(),
    diagnosis: z.string().nullable().optional(),
  })
  .meta({ id: "Action" });
export type Action = z.infer<typeof action>;

export const isOpenAction = ({ state }: Action): boolean => state === "pending" || state === "in-progress";

/** An action that is planned for later starts waiting at that time. */
export const dueAt = ({ raisedAt, plannedAt }: Action): string =>
  plannedAt && plannedAt > raisedAt ? plannedAt : raisedAt;

export const isDue = ({ plannedAt }: Action, nowMs: number): boolean => !plannedAt || Date.parse(plannedAt) <= nowMs;

export const report = z
  .object({ id, incidentId: id, actionId: id, reportedAt: instant, text: z.string().optional() })
  .meta({ id: "ProgressReport" });
export type Report = z.infer<typeof report>;

export const BLOCKED_ROAD = "blocked-road";

export const drawing = z
  .object({
    id,
    type: code,
    geometry: shape,
    label: z.string().nullable(),
    incidentId: id.nullable(),
    authorId: id.nullable(),
    author: z.string().nullable(),
    startedAt: instant,
    endsAt: instant.nullable().describe("When it lapses by itself"),
    removedAt: instant.nullable(),
  })
  .meta({ id: "Drawing" });
export type Drawing = z.infer<typeof drawing>;

export const isInForce = ({ endsAt, removedAt }: Drawing, atMs: number): boolean =>
  !removedAt && (!endsAt || Date.parse(endsAt) > atMs);

export const assignment = z
  .object({
    id,
    incidentId: id,
    actionId: id,
    teamId: id,
    callSign: z.string().describe("The team's, when it was assigned"),
    origin: point.nullable().describe("Where the team was when it was assigned"),
    turnOutSeconds: z.int().describe("The time that it then needed to leave its station"),
    hospitalId: id.nullable(),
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
  standbyStationId: id.nullable().describe("A station that it covers for now, in place of its own"),
  vehicleId: id.nullable(),
  memberCount: z.int().nullable(),
  memberIds: z.array(id).describe("The members who are users"),
  leaderId: id.nullable(),
  formedAt: instant,
  disbandedAt: instant.nullable(),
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

export const signal = z
  .object({
    id,
    teamId: id,
    callSign: z.string(),
    incidentId: id.nullable().describe("What the team was working on"),
    source: z.enum(["field", "tracker"]),
    location: point.nullable().describe("Where the team was last known to be when it came in"),
    raisedAt: instant,
    acknowledgedAt: instant.nullable(),
    acknowledgedBy: z.string().nullable(),
  })
  .meta({ id: "EmergencySignal" });
export type Signal = z.infer<typeof signal>;
