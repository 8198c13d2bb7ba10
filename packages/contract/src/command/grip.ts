import { z } from "zod";
import { incident } from "../dispatch/incidents.ts";
import { period, sample } from "../dispatch/parts.ts";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, idInPath, instant, text } from "../platform/values.ts";

export const classification = sample
  .extend({ gripLevel: z.int().nullable(), disasterType: z.string().nullable(), reason: z.string() })
  .describe("A change of either the GRIP level or the disaster type")
  .meta({ id: "Classification" });
export type Classification = z.infer<typeof classification>;

export const classificationEntity = defineEntity(classification, {
  events: ["made"],
  picture: { list: "classifications", withIncident: true },
  desks: "opened",
  phones: "involved",
  fields: { author: PUBLIC_TEXT, disasterType: codeFrom("disaster-types"), reason: PUBLIC_TEXT },
  onMerge: "custom",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const convening = period
  .extend({ team: z.string().describe("From `command-teams`"), dueAt: instant, convenedAt: instant.nullable() })
  .meta({ id: "Convening" });
export type Convening = z.infer<typeof convening>;

export const conveningEntity = defineEntity(convening, {
  events: ["called", "convened", "ended", "moved"],
  picture: { list: "convenings", withIncident: true },
  desks: "opened",
  phones: "involved",
  fields: { team: codeFrom("command-teams") },
  onMerge: "custom",
  onClose: "end",
  onReopen: "custom",
  onDisband: "stay",
});

const reason = text(2000).min(1, errorText("reason-needed"));

export const gripRoutes = {
  setGrip: {
    method: "POST",
    path: "/api/incidents/{id}/grip",
    summary: "Scale up or down. The command teams of the level are called, and the others stood down",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ level: z.int().min(0).max(5), reason }),
    status: 201,
    response: classification,
  },
  setDisasterType: {
    method: "POST",
    path: "/api/incidents/{id}/disaster-type",
    summary: "Set the disaster type or subtype",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ disasterType: code, reason }),
    status: 201,
    response: classification,
  },
  setParticulars: {
    method: "POST",
    path: "/api/incidents/{id}/particulars",
    summary: "Fill in fields of `disaster-fields`. Null empties one, and those left out stay as they are",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ values: z.record(code, z.union([text(500), z.number(), z.boolean(), z.null()])) }),
    response: incident.pick({ particulars: true }),
  },
  convene: {
    method: "POST",
    path: "/api/convenings/{id}/convene",
    summary: "Record when a command team convened, or correct that time",
    permission: "coordinate",
    params: idInPath,
    body: backdating.default({}),
    response: convening,
  },
} satisfies Routes;
