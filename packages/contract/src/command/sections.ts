import { z } from "zod";
import { assignment } from "../dispatch/assignments.ts";
import { period } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { drawnOutline, outline } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, name, text } from "../platform/values.ts";

export const DEFAULT_RELIEF_MINUTES = 240;

export const section = period
  .extend({
    name: z.string(),
    commander: z.string().nullable().default(null),
    talkGroup: z.string().nullable().default(null),
    geometry: outline.nullable().default(null),
    reliefMinutes: z.int().default(DEFAULT_RELIEF_MINUTES).describe("How long a team works here before relief is due"),
    teamIds: z.array(id).describe("These count for as long as they are on the incident"),
  })
  .meta({ id: "Section" });
export type IncidentSection = z.infer<typeof section>;

export const sectionEntity = defineEntity(section, {
  events: ["opened", "edited", "staffed", "ended", "moved"],
  picture: { list: "sections", withIncident: true },
  desks: "opened",
  phones: "involved",
  fields: { name: PUBLIC_TEXT, commander: PUBLIC_TEXT, talkGroup: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "end",
  onReopen: "stay",
  onDisband: "stay",
});

const sectionFields = backdating.extend({
  name,
  commander: text(200).nullish(),
  talkGroup: text(100).nullish(),
  geometry: drawnOutline.nullish(),
  reliefMinutes: z.int().min(1).max(1440).optional(),
});

const command = { method: "POST", permission: "dispatch", params: idInPath, response: section } as const;

export const sectionRoutes = {
  openSection: {
    ...command,
    path: "/api/incidents/{id}/sections",
    summary: "Name a part of the incident",
    body: sectionFields,
    status: 201,
  },
  editSection: {
    ...command,
    method: "PATCH",
    path: "/api/sections/{id}",
    summary: "Change a section",
    body: sectionFields.partial(),
  },
  endSection: {
    ...command,
    path: "/api/sections/{id}/end",
    summary: "End a section. Its teams stay on the incident",
    body: backdating.default({}),
  },
  moveTeams: {
    ...command,
    path: "/api/incidents/{id}/section-moves",
    summary: "Put teams of the incident in a section, or in none. Their statuses stay as they are",
    body: z.strictObject({ sectionId: id.nullable(), teamIds: z.array(id).min(1).max(1000) }),
    response: z.object({}),
  },
  relieveTeam: {
    ...command,
    path: "/api/assignments/{id}/relieve",
    summary: "Send another team to take over, in the same section. The first is released once that one is on scene",
    body: z.strictObject({ teamId: id }),
    response: assignment,
  },
} satisfies Routes;
