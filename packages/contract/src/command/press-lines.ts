import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, idInPath, instant, paragraph } from "../platform/values.ts";

export const pressLine = sample
  .extend({ text: z.string(), approvedAt: instant.nullable(), approvedBy: z.string().nullable() })
  .describe("One version of what the press is told. It is a draft until it is approved")
  .meta({ id: "PressLine" });
export type PressLine = z.infer<typeof pressLine>;

export const pressLineEntity = defineEntity(pressLine, {
  events: ["written", "approved", "moved"],
  picture: { list: "pressLines", withIncident: true },
  series: [],
  desks: "opened",
  phones: "team",
  fields: { author: PUBLIC_TEXT, text: PUBLIC_TEXT, approvedBy: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** The versions, the newest first. */
export const pressVersions = (lines: PressLine[]): PressLine[] =>
  lines.toSorted((a, b) => b.observedAt.localeCompare(a.observedAt) || b.id - a.id);

const command = { method: "POST", permission: "coordinate", params: idInPath, response: pressLine } as const;

export const pressLineRoutes = {
  writePressLine: {
    ...command,
    path: "/api/incidents/{id}/press-lines",
    summary: "Write a new draft. The last approved version holds until this one is approved",
    body: backdating.extend({ text: paragraph.min(1) }),
    status: 201,
  },
  approvePressLine: {
    ...command,
    path: "/api/press-lines/{id}/approve",
    summary: "Approve the newest draft",
    body: backdating.default({}),
  },
} satisfies Routes;
