import { z } from "zod";
import { locatedTeam, teamStatus } from "../organisation/teams.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { point } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, instant } from "../platform/values.ts";

export const assignment = z
  .object({
    id,
    incidentId: id,
    actionId: id,
    teamId: id,
    callSign: z.string().describe("The team's call sign when it was assigned"),
    origin: point.nullable().describe("Where the team was when it was assigned"),
    turnOutSeconds: z.int().describe("The time that the team needed to leave its station, or 0 if it wasn't there"),
    hospitalId: id.nullable(),
    assignedAt: instant,
    enRouteAt: instant.nullable(),
    onSceneAt: instant.nullable(),
    transportingAt: instant.nullable(),
    atHospitalAt: instant.nullable(),
    endedAt: instant.nullable(),
    wasDiverted: z
      .boolean()
      .default(false)
      .describe("Whether it ended because the team was sent to something more urgent"),
    relievesId: id.nullable().default(null).describe("The assignment that ends once this team is on scene"),
  })
  .meta({ id: "Assignment" });
export type Assignment = z.infer<typeof assignment>;

export const assignmentEntity = defineEntity(assignment, {
  events: ["made", "moved", "hospital-chosen", "relieving", "diverted", "bounded", "corrected", "advanced", "ended"],
  picture: { list: "assignments", withIncident: true },
  desks: "region",
  phones: "involved",
  fields: { callSign: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "custom",
});

export const assignmentRoutes = {
  reportStatus: {
    method: "POST",
    path: "/api/teams/{id}/status",
    summary: "Report a team's status. A late report should name the assignment that it is about",
    permission: "report",
    params: idInPath,
    body: backdating.extend({
      status: teamStatus,
      assignmentId: id
        .nullish()
        .describe("Null means that the sender knows of no assignment, so the report never ends one"),
      hospitalId: id.optional(),
    }),
    response: locatedTeam,
  },
  assignTeam: {
    method: "POST",
    path: "/api/actions/{id}/assignments",
    summary: "Assign a team. 409 when it can't take the action",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({
      teamId: id,
      divert: z
        .boolean()
        .optional()
        .describe("Take the team off a less urgent action that it is heading for, or off a job of its round"),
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
