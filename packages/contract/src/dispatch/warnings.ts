import { z } from "zod";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { outline } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { id, instant, listOf } from "../platform/values.ts";

/** The worst first. */
export const warningLevel = z.enum(["red", "orange", "yellow", "low"]);
export type WarningLevel = z.infer<typeof warningLevel>;

const words = z.object({ headline: z.string(), description: z.string().nullish(), instruction: z.string().nullish() });

export const warning = z
  .object({
    id,
    identifier: z.string(),
    sender: z.string(),
    senderName: z.string().nullable(),
    level: warningLevel,
    headline: z.string().describe("In English if the warning has that, and otherwise in its first language"),
    description: z.string().nullable(),
    instruction: z.string().nullable(),
    translations: z.record(z.string(), words).describe("By language, the other words that it has"),
    areaName: z.string().nullable(),
    geometry: outline.nullable().describe("Null for an area that has only a name or a code"),
    startedAt: instant.describe("When it reached the desks"),
    onsetAt: instant.nullable().describe("When the danger is expected to begin"),
    endsAt: instant.nullable(),
    removedAt: instant.nullable(),
  })
  .meta({ id: "Warning" });
export type Warning = z.infer<typeof warning>;

export const warningEntity = defineEntity(warning, {
  events: ["issued", "edited", "ended"],
  picture: {
    list: "warnings",
    withIncident: false,
    lifespan: { from: "startedAt", while: { removedAt: null }, until: "endsAt" },
  },
  desks: "all",
  phones: "team",
  fields: {
    identifier: PUBLIC_TEXT,
    sender: PUBLIC_TEXT,
    senderName: PUBLIC_TEXT,
    headline: PUBLIC_TEXT,
    description: PUBLIC_TEXT,
    instruction: PUBLIC_TEXT,
    translations: PUBLIC_TEXT,
    areaName: PUBLIC_TEXT,
  },
  namedBy: "headline",
  onMerge: "stay",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const warningRoutes = {
  listWarnings: {
    method: "GET",
    path: "/api/warnings",
    summary: "The public warnings of other authorities that are in force",
    permission: "read",
    response: listOf(warning),
  },
  postWarning: {
    method: "POST",
    path: "/api/warnings",
    summary: "Hand in one CAP message, for an authority that sends its warnings and has no feed",
    permission: "dispatch",
    upload: true,
    response: listOf(warning),
  },
} satisfies Routes;
