import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, paragraph } from "../platform/values.ts";

export const briefingPart = z.enum(["incident", "response", "forecast", "measures"]);
export type BriefingPart = z.infer<typeof briefingPart>;

export const briefing = sample
  .extend({ part: briefingPart, text: z.string() })
  .describe("One version of one part of the written picture")
  .meta({ id: "Briefing" });
export type Briefing = z.infer<typeof briefing>;

export const briefingEntity = defineEntity(briefing, {
  events: ["written", "moved"],
  picture: { list: "briefings", withIncident: true },
  series: ["part"],
  desks: "opened",
  phones: "involved",
  fields: { author: PUBLIC_TEXT, text: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** The versions of one part of the written picture, oldest first. */
export const versionsOf = ({ briefings }: { briefings: Briefing[] }, part: BriefingPart): Briefing[] =>
  briefings
    .filter((each) => each.part === part)
    .sort((a, b) => a.observedAt.localeCompare(b.observedAt) || a.id - b.id);

const bookmark = z.object({ briefingId: id.nullable().describe("The newest version that you have seen") });

export const briefingRoutes = {
  writeBriefing: {
    method: "POST",
    path: "/api/incidents/{id}/briefings",
    summary: "Write a new version of one part of the written picture",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({
      part: briefingPart,
      text: paragraph,
      basedOnId: id
        .nullish()
        .describe("The version that was edited, or null for none. The request is refused if a newer version exists"),
    }),
    status: 201,
    response: briefing,
  },
  getBookmark: {
    method: "GET",
    path: "/api/incidents/{id}/bookmark",
    summary: "How far you have read the written picture",
    permission: "read",
    params: idInPath,
    response: bookmark,
  },
  setBookmark: {
    method: "PUT",
    path: "/api/incidents/{id}/bookmark",
    summary: "Record how far you have read the written picture. The bookmark only moves forward",
    permission: "own-account",
    params: idInPath,
    body: z.strictObject({ briefingId: id }),
    response: bookmark,
  },
} satisfies Routes;
