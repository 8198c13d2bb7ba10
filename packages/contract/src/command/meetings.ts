import { z } from "zod";
import { part } from "../dispatch/parts.ts";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, idInPath, instant, text } from "../platform/values.ts";

export const meeting = part
  .extend({
    team: z.string().describe("From `command-teams`"),
    plannedAt: instant.nullable(),
    heldAt: instant.nullable().describe("When it began. The picture as it then was is the incident `at` this instant"),
    endedAt: instant.nullable().describe("Without `heldAt`: when it was called off"),
    attendees: z.string(),
  })
  .meta({ id: "Meeting" });
export type Meeting = z.infer<typeof meeting>;

export const meetingEntity = defineEntity(meeting, {
  events: ["planned", "started", "edited", "ended", "moved"],
  picture: { list: "meetings", withIncident: true },
  desks: "opened",
  phones: "team",
  fields: { team: codeFrom("command-teams"), attendees: PUBLIC_TEXT },
  onMerge: "custom",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** The meetings that haven't ended: those in progress, and then the planned ones by their time. */
export const comingMeetings = (meetings: Meeting[]): Meeting[] =>
  meetings
    .filter(({ endedAt }) => !endedAt)
    .sort((a, b) => Number(!a.heldAt) - Number(!b.heldAt) || String(a.plannedAt).localeCompare(String(b.plannedAt)));

/** The meetings that have begun, the oldest first. */
export const heldMeetings = (meetings: Meeting[]) =>
  meetings
    .filter((each): each is Meeting & { heldAt: string } => each.heldAt !== null)
    .sort((a, b) => a.heldAt.localeCompare(b.heldAt));

const attendees = text(2000);
const command = { method: "POST", permission: "coordinate", params: idInPath, response: meeting } as const;

export const meetingRoutes = {
  planMeeting: {
    ...command,
    path: "/api/incidents/{id}/next-meeting",
    summary: "Set or move the time at which a command team meets next",
    body: z.strictObject({ team: code, plannedAt: instant }),
  },
  startMeeting: {
    ...command,
    path: "/api/incidents/{id}/meetings",
    summary: "Begin a command team's meeting, planned or not. The team has then convened",
    body: backdating.extend({ team: code, attendees: attendees.default("") }),
    status: 201,
  },
  editMeeting: {
    ...command,
    method: "PATCH",
    path: "/api/meetings/{id}",
    summary: "Correct who attended",
    body: z.strictObject({ attendees }),
  },
  endMeeting: {
    ...command,
    path: "/api/meetings/{id}/end",
    summary: "End a meeting, or call off a planned one, and perhaps plan the next",
    body: backdating.extend({ nextAt: instant.nullish() }).default({}),
  },
} satisfies Routes;
