import { z } from "zod";
import { period, sample } from "../dispatch/parts.ts";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { location, point } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, name } from "../platform/values.ts";
import { amount } from "./counts.ts";

export const centre = period
  .extend({
    kind: z.string(),
    name: z.string(),
    location: point,
    followsRegister: z
      .boolean()
      .default(false)
      .describe("Whether its occupancy is the number of registered persons in it"),
  })
  .meta({ id: "Centre" });
export type Centre = z.infer<typeof centre>;

export const centreEntity = defineEntity(centre, {
  events: ["opened", "edited", "ended", "moved"],
  picture: { list: "centres", withIncident: true },
  desks: "opened",
  phones: "involved",
  fields: { kind: codeFrom("centre-kinds"), name: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "end",
  onReopen: "stay",
  onDisband: "stay",
});

export const occupancy = sample
  .extend({ centreId: id, occupancy: z.int(), capacity: z.int() })
  .meta({ id: "Occupancy" });
export type Occupancy = z.infer<typeof occupancy>;

export const occupancyEntity = defineEntity(occupancy, {
  events: ["reported", "moved"],
  picture: { list: "occupancyHistory", withIncident: true },
  series: ["centreId"],
  desks: "opened",
  phones: "involved",
  fields: { author: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const centreRoutes = {
  openCentre: {
    method: "POST",
    path: "/api/incidents/{id}/centres",
    summary: "Open a temporary centre, which starts empty",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ kind: code, name, location, capacity: amount }),
    status: 201,
    response: centre,
  },
  editCentre: {
    method: "PATCH",
    path: "/api/centres/{id}",
    summary: "Rename or move a centre, or let its occupancy follow the register",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ name, location, followsRegister: z.boolean() }).partial(),
    response: centre,
  },
  reportOccupancy: {
    method: "POST",
    path: "/api/centres/{id}/occupancy",
    summary: "Report the number of people in a centre, which may exceed its capacity",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({
      occupancy: amount,
      capacity: amount.optional().describe("The new capacity, if it has changed"),
    }),
    status: 201,
    response: occupancy,
  },
  closeCentre: {
    method: "POST",
    path: "/api/centres/{id}/end",
    summary: "Close a centre",
    permission: "coordinate",
    params: idInPath,
    body: backdating.default({}),
    response: centre,
  },
} satisfies Routes;
