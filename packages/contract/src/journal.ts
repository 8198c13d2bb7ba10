import { z } from "zod";
import { drawing, locatedTeam, position, signal } from "./entities.ts";
import { partListSchemas, standingIncident } from "./parts.ts";
import { id, instant } from "./values.ts";

const fields = z.record(z.string(), z.unknown());
export type Fields = z.infer<typeof fields>;

export const journalEvent = z.enum([
  "call.received",
  "call.completed",
  "call.taken",
  "call.attached",
  "call.moved",
  "call.dismissed",
  "incident.opened",
  "incident.edited",
  "incident.consolidated",
  "incident.scaled",
  "incident.classified",
  "incident.detailed",
  "incident.associated",
  "incident.merged",
  "incident.closed",
  "incident.reopened",
  "action.raised",
  "action.edited",
  "action.started",
  "action.requeued",
  "action.finished",
  "action.cancelled",
  "action.moved",
  "report.made",
  "report.moved",
  "drawing.added",
  "drawing.edited",
  "drawing.moved",
  "drawing.removed",
  "drawing.restored",
  "assignment.made",
  "assignment.moved",
  "assignment.hospital-chosen",
  "assignment.diverted",
  "assignment.corrected",
  "assignment.advanced",
  "assignment.ended",
  "classification.made",
  "convening.called",
  "convening.convened",
  "convening.ended",
  "convening.moved",
  "count.reported",
  "count.moved",
  "area.drawn",
  "area.moved",
  "process.started",
  "process.edited",
  "process.ended",
  "process.moved",
  "link.made",
  "link.edited",
  "link.ended",
  "link.moved",
  "centre.opened",
  "centre.edited",
  "centre.ended",
  "centre.moved",
  "occupancy.reported",
  "occupancy.moved",
  "weather.reported",
  "weather.moved",
  "note.written",
  "note.moved",
  "briefing.written",
  "briefing.moved",
  "template.set",
  "template.moved",
  "measurement.set",
  "measurement.cancelled",
  "measurement.completed",
  "measurement.acknowledged",
  "measurement.discarded",
  "measurement.restored",
  "measurement.moved",
  "plume.made",
  "plume.moved",
  "alert.sent",
  "alert.moved",
  "substance.edited",
  "substance.imported",
  "team.formed",
  "team.disbanded",
  "team.edited",
  "team.status",
  "signal.raised",
  "signal.acknowledged",
  "signal.moved",
  "tracker.enrolled",
  "tracker.revoked",
  "track.imported",
  "department.added",
  "vehicle.added",
  "place.added",
  "place.edited",
  "place.removed",
  "place.imported",
  "plan.added",
  "plan.edited",
  "plan.removed",
  "plan.item-saved",
  "plan.item-removed",
  "plan.imported",
  "secret.set",
  "secret.viewed",
  "user.added",
  "user.password-set",
  "token.issued",
  "token.revoked",
  "lookup.added",
  "lookup.edited",
  "settings.edited",
  "map.imported",
  "calls.imported",
  "calls.removed",
]);
export type JournalEvent = z.infer<typeof journalEvent>;

export const change = z
  .object({
    type: z.literal("change"),
    seq: z.number(),
    event: journalEvent,
    entity: z.string(),
    id: z.number(),
    data: fields.describe("The new or changed fields that the reader may see"),
    overtaken: fields.optional().describe("Fields of a back-dated entry that a later entry had already set"),
    incidentId: id.nullable(),
    actor: z.string().nullable(),
    observedAt: instant,
    recordedAt: instant,
  })
  .meta({ id: "Change" });
export type Change = z.infer<typeof change>;

const teamPosition = position.extend({ teamId: id });
export type TeamPosition = z.infer<typeof teamPosition>;

export const liveMessage = z.discriminatedUnion("type", [
  change,
  /** Also the heartbeat: it comes without items when no team has moved. */
  z.object({ type: z.literal("positions"), now: instant, items: z.array(teamPosition) }),
  z.object({ type: z.literal("reset") }),
]);
export type LiveMessage = z.infer<typeof liveMessage>;

export const HEARTBEAT_MS = 2000;

/** The WebSocket close code for a session or token that has ended. */
export const CLOSE_SIGNED_OUT = 4401;

export const picture = z.object({
  seq: z.number().describe("The last journal entry that this picture holds"),
  seqRecordedAt: instant.nullable().describe("When that entry was recorded; the live feed takes it as `recordedAt`"),
  at: instant,
  incidents: z.array(standingIncident),
  ...partListSchemas,
  drawings: z.array(drawing),
  teams: z.array(locatedTeam),
  signals: z.array(signal).describe("The emergency signals that nobody has acknowledged"),
});
export type Picture = z.infer<typeof picture>;
