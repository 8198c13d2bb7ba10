import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { location, point } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, idInPath } from "../platform/values.ts";

export const template = sample
  .extend({
    location: point,
    sectorCount: z.int(),
    ringsM: z.array(z.number()),
    marked: z.array(z.int()).describe("The marked sectors, numbered clockwise from 1 at north"),
  })
  .describe("One state of the sector template")
  .meta({ id: "SectorTemplate" });
export type Template = z.infer<typeof template>;

export const templateEntity = defineEntity(template, {
  events: ["set", "moved"],
  picture: { list: "templateHistory", withIncident: true },
  series: [],
  desks: "opened",
  phones: "involved",
  fields: { author: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const sectorTemplateRoutes = {
  setTemplate: {
    method: "POST",
    path: "/api/incidents/{id}/templates",
    summary: "Place the sector template, move it, or change which sectors are marked",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({
      location: location.optional().describe("By default the template's current location, or else the incident's"),
      marked: z
        .array(z.int().min(1))
        .max(36)
        .optional()
        .describe("By default the sectors that are downwind according to the latest weather"),
    }),
    status: 201,
    response: template,
  },
} satisfies Routes;
