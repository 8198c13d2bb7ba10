import { z } from "zod";
import { adminListRoutes, type Routes } from "../platform/route.ts";
import { code, id, idInPath, instant, listOf, paging } from "../platform/values.ts";
import type { Team } from "./teams.ts";
import { user } from "./users.ts";
import { isWithinHours } from "./weekly-hours.ts";

export const DUTY_FIELDS = [
  "timeZone",
  "dutyHours",
  "turnOutSeconds",
  "turnOutHours",
  "leastCrew",
  "onRequest",
  "availableCount",
  "lackingQualifications",
] as const;

export type Duty = Pick<Team, (typeof DUTY_FIELDS)[number]>;

/** Why a team isn't proposed, whatever its status. */
export function whyNotReady(team: Duty, atMs: number): "on-request" | "off-duty" | "short" | undefined {
  const { dutyHours, timeZone, leastCrew, availableCount, lackingQualifications } = team;
  if (team.onRequest) return "on-request";
  if (dutyHours.length > 0 && !dutyHours.some((hours) => isWithinHours(hours, atMs, timeZone ?? "UTC")))
    return "off-duty";
  return (availableCount ?? 0) < (leastCrew ?? 0) || lackingQualifications.length > 0 ? "short" : undefined;
}

/** Null for a team that takes the time of its station or its type. */
export const ownTurnOutSeconds = ({ turnOutHours, turnOutSeconds, timeZone }: Duty, atMs: number): number | null =>
  turnOutHours.find((hours) => isWithinHours(hours, atMs, timeZone ?? "UTC"))?.seconds ?? turnOutSeconds;

/** Whether a team of this type can be sent where another type is needed. */
export const fillsNeed = (type: { code: string; standsInFor: string | null } | undefined, needed: string): boolean =>
  type?.code === needed || type?.standsInFor === needed;

export const onCall = z
  .object({
    id,
    functionCode: z.string().describe("From `functions`"),
    userId: id,
    deputyId: id.nullable(),
    regionId: id.nullable().describe("The region whose incidents it is for, or null for all"),
    startsAt: instant.nullable(),
    endsAt: instant.nullable(),
  })
  .meta({ id: "OnCall" });
export type OnCall = z.infer<typeof onCall>;

const onCallFields = z.strictObject({
  functionCode: code,
  userId: id,
  deputyId: id.nullish(),
  regionId: id.nullish(),
  startsAt: instant.nullish(),
  endsAt: instant.nullish(),
});

export const availability = user.pick({ available: true, availableAgainAt: true });

const rota = adminListRoutes("/api/on-call");

export const dutyRoutes = {
  setAvailability: {
    method: "PUT",
    path: "/api/users/{id}/availability",
    summary: "Say whether you can be called out. The desk may say it for anyone",
    permission: "own-account",
    params: idInPath,
    body: z.strictObject({
      available: z.boolean(),
      availableAgainAt: instant.nullish().describe("When someone who is unavailable becomes available by themselves"),
    }),
    response: availability,
  },
  listOnCall: {
    ...rota.list,
    summary: "Who is on call for each function, now and later",
    permission: "read-desk",
    query: paging,
    response: listOf(onCall),
  },
  createOnCall: {
    ...rota.add,
    summary: "Put someone on call. Where periods overlap, one for a region counts first, and then the latest to start",
    body: onCallFields,
    response: onCall,
  },
  editOnCall: { ...rota.edit, summary: "Change a period on call", body: onCallFields.partial(), response: onCall },
  removeOnCall: { ...rota.remove, summary: "Delete a period on call" },
} satisfies Routes;
