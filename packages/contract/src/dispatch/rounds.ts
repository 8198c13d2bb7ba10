import { z } from "zod";
import { defineEntity } from "../platform/entity.ts";
import { numbersInQuery } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant } from "../platform/values.ts";
import { action } from "./actions.ts";

export const round = z
  .object({
    id,
    teamId: id,
    actionIds: z.array(id).describe("What the team has yet to do, in order. Only the first can be an assignment"),
    startedAt: instant,
    endedAt: instant.nullable(),
  })
  .meta({ id: "Round" });
export type Round = z.infer<typeof round>;

export const roundEntity = defineEntity(round, {
  events: ["started", "edited", "ended"],
  picture: { list: "rounds", withIncident: false, lifespan: { from: "startedAt", while: { endedAt: null } } },
  desks: "all",
  phones: "involved",
  fields: {},
  onMerge: "custom",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "end",
});

export const MAX_ROUND = 100;

const actionIds = z.array(id).max(MAX_ROUND);

const teamRound = { path: "/api/teams/{id}/round", params: idInPath, response: z.object({ actionIds }) };

export const roundRoutes = {
  setRound: {
    ...teamRound,
    method: "POST",
    summary:
      "Give a team actions to do in this order, in place of the round that it had. They go to its service and keep their urgency. The team is assigned the first, and the next whenever one ends. An empty list ends its round",
    permission: "dispatch",
    body: backdating.extend({
      actionIds,
      takeOver: z.boolean().optional().describe("Also take actions off other teams' rounds, which is refused without"),
    }),
  },
  getRound: { ...teamRound, method: "GET", summary: "What is left of a team's round", permission: "read" },
  finishJob: {
    method: "POST",
    path: "/api/actions/{id}/done",
    summary:
      "As finishing an action, but also for a crew, with the jobs of its own round. It is then on its way to the next",
    permission: "report",
    params: idInPath,
    body: backdating.extend({ result: code }),
    response: action,
  },
  proposeRound: {
    method: "GET",
    path: "/api/teams/{id}/round/proposal",
    summary: "An order for some actions: the more urgent first, and then with the least driving",
    permission: "read",
    params: idInPath,
    query: z.object({ actionIds: numbersInQuery.pipe(actionIds).describe("With commas between them") }),
    response: z.object({ actionIds, seconds: z.int().describe("About how long all the driving takes") }),
  },
} satisfies Routes;
