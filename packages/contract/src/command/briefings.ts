import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { groupBy } from "../platform/group-by.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, paragraph } from "../platform/values.ts";

export const briefingPart = z.enum(["incident", "response", "forecast", "measures"]);
export type BriefingPart = z.infer<typeof briefingPart>;

/** Beside the four parts, each partner has one of their own. */
const anyPart = z.enum([...briefingPart.options, "partner"]);

export const briefing = sample
  .extend({
    part: anyPart,
    text: z.string(),
    partnerId: id.nullable().default(null).describe("For the part `partner`: the user whose part it is"),
    partner: z.string().nullable().default(null).describe("That user's name"),
  })
  .describe("One version of one part of the written picture")
  .meta({ id: "Briefing" });
export type Briefing = z.infer<typeof briefing>;

export const briefingEntity = defineEntity(briefing, {
  events: ["written", "moved"],
  picture: { list: "briefings", withIncident: true },
  series: ["part", "partnerId"],
  desks: "opened",
  phones: "involved",
  partners: { part: "picture" },
  fields: { author: PUBLIC_TEXT, text: PUBLIC_TEXT, partner: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** One part of the written picture, with its versions, the oldest first. */
export type PicturePart = Pick<Briefing, "part" | "partnerId" | "partner"> & { key: string; versions: Briefing[] };

/** The four parts of the written picture, and then those that partners have written. */
export function partsOfPicture({ briefings }: { briefings: Briefing[] }): PicturePart[] {
  const inOrder = briefings.toSorted((a, b) => a.observedAt.localeCompare(b.observedAt) || a.id - b.id);
  const byPart = groupBy(inOrder, ({ part, partnerId }) => String(partnerId ?? part));
  return [...new Set([...briefingPart.options, ...byPart.keys()])].map((key) => {
    const versions = byPart.get(key) ?? [];
    const { part = anyPart.parse(key), partnerId = null, partner = null } = versions.at(-1) ?? {};
    return { key, part, partnerId, partner, versions };
  });
}

/** The newest version of each part that has been written. */
export const writtenPictureOf = (incident: { briefings: Briefing[] }): Briefing[] =>
  partsOfPicture(incident).flatMap(({ versions }) => versions.slice(-1));

const bookmark = z.object({ briefingId: id.nullable().describe("The newest version that you have seen") });

export const briefingRoutes = {
  writeBriefing: {
    method: "POST",
    path: "/api/incidents/{id}/briefings",
    partners: true,
    summary: "Write a new version of one part of the written picture",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({
      part: anyPart.describe("A partner can only write `partner`"),
      partnerId: id.optional().describe("For a coordinator who writes a partner's part for them"),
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
    partners: true,
    summary: "How far you have read the written picture",
    permission: "read",
    params: idInPath,
    response: bookmark,
  },
  setBookmark: {
    method: "PUT",
    path: "/api/incidents/{id}/bookmark",
    partners: true,
    summary: "Record how far you have read the written picture. The bookmark only moves forward",
    permission: "own-account",
    params: idInPath,
    body: z.strictObject({ briefingId: id }),
    response: bookmark,
  },
} satisfies Routes;
