import { z } from "zod";
import { rankedCall } from "../dispatch/calls.ts";
import { ENTITY_NAMES, listSchemasOf, OVERVIEW_NAMES } from "../history/entities.ts";
import { locatedTeam } from "../organisation/teams.ts";
import type { Routes } from "../platform/route.ts";
import { inRegion, instant, timeTravel } from "../platform/values.ts";
import { pictureIncident } from "./whole-incident.ts";

export const picture = z.object({
  seq: z.number().describe("The last journal entry that this picture holds"),
  seqRecordedAt: instant.nullable().describe("When that entry was recorded; the live feed takes it as `recordedAt`"),
  at: instant,
  ...listSchemasOf(ENTITY_NAMES),
  incidents: z.array(pictureIncident),
  calls: z.array(rankedCall),
  teams: z.array(locatedTeam),
});
export type Picture = z.infer<typeof picture>;

export const overview = picture
  .pick({ seq: true, seqRecordedAt: true, at: true })
  .extend({ ...listSchemasOf(OVERVIEW_NAMES), teams: picture.shape.teams });
export type Overview = z.infer<typeof overview>;

export const pictureRoutes = {
  getOverview: {
    method: "GET",
    path: "/api/overview",
    partners: true,
    recordedAs: "watched",
    summary: "What a desk needs for its queue and map: the picture without the incidents' histories",
    permission: "read",
    query: inRegion,
    response: overview,
  },
  countIncidents: {
    method: "GET",
    path: "/api/overview/count",
    summary: "How many incidents are open, in a region and outside it",
    permission: "read",
    query: inRegion,
    response: z.object({ inside: z.int(), outside: z.int() }),
  },
  getPicture: {
    method: "GET",
    path: "/api/picture",
    partners: true,
    recordedAs: "watched",
    summary: "Everything that is open, now or at a past instant",
    permission: "read",
    query: timeTravel.extend(inRegion.shape),
    response: picture,
  },
} satisfies Routes;
