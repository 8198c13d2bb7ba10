import { z } from "zod";
import { ENTITY_NAMES, listSchemasOf } from "../history/entities.ts";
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
  teams: z.array(locatedTeam),
});
export type Picture = z.infer<typeof picture>;

export const pictureRoutes = {
  getPicture: {
    method: "GET",
    path: "/api/picture",
    summary: "Everything that is open, now or at a past instant",
    permission: "read",
    query: timeTravel.extend(inRegion.shape),
    response: picture,
  },
} satisfies Routes;
