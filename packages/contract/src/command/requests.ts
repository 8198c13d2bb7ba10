import { z } from "zod";
import { part } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, instant, name, text } from "../platform/values.ts";

const requestState = z.enum(["asked", "granted", "refused", "arrived", "released"]);
export type RequestState = z.infer<typeof requestState>;

/** The states that can follow each state, the usual one first. */
export const NEXT_REQUEST_STATES: Record<RequestState, RequestState[]> = {
  asked: ["granted", "refused", "released"],
  granted: ["arrived", "refused", "released"],
  refused: ["granted"],
  arrived: ["released"],
  released: [],
};

export const aidRequest = part
  .extend({
    what: z.string().describe("The teams or supplies, in words"),
    askedOf: z.string().describe("The neighbour or partner"),
    teamIds: z.array(id).describe("The teams that it brings, which are proposed while it is granted or has arrived"),
    state: requestState,
    askedAt: instant,
    stateAt: instant,
  })
  .meta({ id: "Request" });
export type AidRequest = z.infer<typeof aidRequest>;

export const requestEntity = defineEntity(aidRequest, {
  events: ["made", "advanced", "edited", "moved"],
  picture: { list: "requests", withIncident: true },
  desks: "opened",
  phones: "team",
  fields: { what: PUBLIC_TEXT, askedOf: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

const requestFields = backdating.extend({
  what: text(500).min(1),
  askedOf: name,
  teamIds: z.array(id).max(200).optional(),
});

const command = { method: "POST", permission: "dispatch", params: idInPath, response: aidRequest } as const;

export const requestRoutes = {
  makeRequest: {
    ...command,
    path: "/api/incidents/{id}/requests",
    summary: "Record that teams or supplies have been asked of a neighbour or partner",
    body: requestFields,
    status: 201,
  },
  editRequest: {
    ...command,
    method: "PATCH",
    path: "/api/requests/{id}",
    summary: "Correct a request, or name the teams that it brings",
    body: requestFields.partial(),
  },
  advanceRequest: {
    ...command,
    path: "/api/requests/{id}/state",
    summary: "Record the answer, the arrival or the release. A request that is no longer needed is `released` too",
    body: backdating.extend({ state: requestState }),
  },
} satisfies Routes;
