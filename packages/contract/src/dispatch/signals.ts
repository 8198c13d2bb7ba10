import { z } from "zod";
import { fix } from "../organisation/positions.ts";
import { assumedPosition } from "../organisation/teams.ts";
import { defineEntity, NO_FREE_TEXT, PUBLIC_TEXT } from "../platform/entity.ts";
import { location, point } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, instant } from "../platform/values.ts";

export const signal = z
  .object({
    id,
    teamId: id,
    callSign: z.string(),
    incidentId: id.nullable().describe("The incident that the team was assigned to"),
    source: z.enum(["field", "tracker"]),
    location: point.nullable().describe("The team's last known location when the signal came in"),
    locatedAt: instant.nullable().default(null).describe("When the team was at `location`"),
    accuracyM: z.number().nullable().default(null),
    assumedPosition: assumedPosition.nullable().default(null),
    raisedAt: instant,
    repeatedAt: z.array(instant).default([]).describe("When the team signalled again, before the acknowledgement"),
    acknowledgedAt: instant.nullable(),
    acknowledgedBy: z.string().nullable(),
  })
  .meta({ id: "EmergencySignal" });
export type Signal = z.infer<typeof signal>;

export const signalEntity = defineEntity(signal, {
  events: ["raised", "repeated", "acknowledged", "moved"],
  picture: { list: "signals", withIncident: false, lifespan: { from: "raisedAt", while: { acknowledgedAt: null } } },
  desks: "all",
  phones: "all",
  fields: {
    callSign: PUBLIC_TEXT,
    assumedPosition: NO_FREE_TEXT,
    repeatedAt: NO_FREE_TEXT,
    acknowledgedBy: PUBLIC_TEXT,
  },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const signalRoutes = {
  raiseSignal: {
    method: "POST",
    path: "/api/teams/{id}/signals",
    summary:
      "Raise a team's emergency signal. If it has an unacknowledged signal on the same job, this one is recorded as a repeat of that",
    permission: "report",
    params: idInPath,
    body: backdating
      .extend({ location: location.optional(), locatedAt: instant.optional(), accuracyM: fix.shape.accuracyM })
      .default({}),
    status: 201,
    response: signal,
  },
  acknowledgeSignal: {
    method: "POST",
    path: "/api/signals/{id}/acknowledge",
    summary: "Say that you are dealing with an emergency signal, which takes it off every desk",
    permission: "dispatch",
    params: idInPath,
    response: signal,
  },
} satisfies Routes;
