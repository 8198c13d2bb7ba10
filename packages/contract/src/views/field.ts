import { z } from "zod";
import { person } from "../command/persons.ts";
import { section } from "../command/sections.ts";
import { drawing } from "../dispatch/drawings.ts";
import { approach } from "../dispatch/drives.ts";
import { messageWithRecipients } from "../dispatch/messages.ts";
import { pageNotice } from "../dispatch/pages.ts";
import { signal } from "../dispatch/signals.ts";
import { nearPlace } from "../geo/places.ts";
import { measurement } from "../hazmat/measurements.ts";
import { exposure } from "../hazmat/plume-routes.ts";
import { plume } from "../hazmat/plumes.ts";
import { substance } from "../hazmat/substances.ts";
import { availability } from "../organisation/duty.ts";
import { locatedTeam, teamStatus } from "../organisation/teams.ts";
import { plan } from "../planning/plans.ts";
import type { Routes } from "../platform/route.ts";
import { id, instant } from "../platform/values.ts";
import { pictureIncident, wholeIncident } from "./whole-incident.ts";

const { calls, actions, assignments, reports, briefings } = wholeIncident.shape;

export const fieldIncident = pictureIncident.extend({ calls, actions, assignments, reports });

/** A phone keeps this many plans whole. It is warned of the hazards of all plans. */
export const MAX_WHOLE_PLANS = 5;

const job = z.object({
  incident: fieldIncident,
  approach: approach.nullable().describe("The rest of the drive, while the team is under way"),
  otherTeams: z.array(z.object({ id, callSign: z.string(), type: z.string(), status: teamStatus })),
  riskObjects: z
    .array(z.object({ id, name: z.string().nullable(), metres: z.int() }))
    .describe("The risk objects near the scene"),
  plans: z
    .array(plan)
    .describe(
      "The current plans on or near the scene, the nearest first. The first five have all their items, and the others their substances and threats",
    ),
  briefings: briefings.describe("The newest version of each part of the written picture"),
  water: z.array(nearPlace).describe("The water sources nearest to the scene"),
  hospitals: z
    .array(z.object({ hospitalId: id, name: z.string().nullable() }))
    .describe("The hospitals nearest to the scene"),
});
export type Job = z.infer<typeof job>;

const roundJob = pictureIncident
  .pick({ title: true, type: true, address: true, location: true, roughRadiusM: true })
  .extend({ actionId: id, incidentId: id, priority: z.string() });
export type RoundJob = z.infer<typeof roundJob>;

const fieldView = z.object({
  at: instant,
  team: locatedTeam,
  job: job.nullable(),
  round: z.array(roundJob).describe("What is left of the team's round, in order"),
  linkedTo: pictureIncident.nullable().describe("Without a job: the open incident that the team is linked to"),
  measurements: z
    .array(
      measurement.extend({
        substance: substance.nullable(),
        route: approach.pick({ seconds: true, metres: true, geometry: true }),
      }),
    )
    .describe("The team's open measurement tasks, the oldest first"),
  exposures: z.array(exposure),
  plumes: z.array(plume.pick({ id: true, label: true, contours: true })),
  drawings: z.array(drawing).describe("The drawings of the job's incident, or else of the linked incident"),
  signal: signal.nullable().describe("The team's emergency signal, until a while after it was acknowledged"),
  messages: z
    .array(messageWithRecipients)
    .describe("To and from the team, the newest first. One to the team lists no other recipients"),
  pages: z.array(pageNotice).describe("Your own pages that aren't over"),
  availability,
  persons: z.array(person).describe("The register of the job's incident, or else of the linked incident"),
  seesNames: z.boolean().describe("Whether the register comes with all its names, and not just those that you entered"),
  section: section.pick({ id: true, name: true, commander: true, talkGroup: true }).nullable(),
});
export type FieldView = z.infer<typeof fieldView>;

export const fieldRoutes = {
  getField: {
    method: "GET",
    path: "/api/field",
    summary: "Your own team and its job: all that a phone keeps for when it has no connection",
    permission: "read",
    response: fieldView,
  },
} satisfies Routes;
