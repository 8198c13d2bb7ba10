import { polygonZone } from "@gripboard/temporal";
import { z } from "zod";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { drawnOutline, outline, ringsOf } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, listOf, name, paging } from "../platform/values.ts";
import type { Call } from "./calls.ts";

export const surge = z
  .object({
    id,
    name: z.string(),
    callTypes: z.array(z.string()),
    geometry: outline.nullable().describe("Where it holds, or null for everywhere"),
    waitSeconds: z.int().describe("How long its routine jobs may wait for a team before they are flagged"),
    startedAt: instant,
    endedAt: instant.nullable(),
  })
  .meta({ id: "Surge" });
export type Surge = z.infer<typeof surge>;

export const surgeEntity = defineEntity(surge, {
  events: ["declared", "edited", "ended"],
  picture: { list: "surges", withIncident: false, lifespan: { from: "startedAt", while: { endedAt: null } } },
  desks: "all",
  phones: "involved",
  fields: { name: PUBLIC_TEXT, callTypes: codeFrom("call-types") },
  namedBy: "name",
  onMerge: "stay",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** Gives a test for whether a call or an incident is of a surge's types and within its area. */
export function surgeTestOf({ callTypes, geometry }: Surge): (thing: Pick<Call, "type" | "location">) => boolean {
  const zone = geometry && polygonZone(ringsOf(geometry));
  return ({ type, location }) =>
    callTypes.includes(type ?? "") && (!zone || (location !== null && zone.contains(location.coordinates)));
}

export const DEFAULT_SURGE_WAIT_SECONDS = 7200;

const details = z.strictObject({
  name,
  callTypes: z.array(code).min(1).max(200),
  waitSeconds: z.int().min(60).max(604_800),
});

const waits = z.object({
  jobs: z.int().describe("Incidents"),
  served: z.int().describe("Those that have had a team, which the waits are about"),
  medianWaitSeconds: z.int().nullable().describe("From an incident's start until its first team was assigned"),
  longestWaitSeconds: z.int().nullable(),
});
export type SurgeWaits = z.infer<typeof waits>;

const groups = z.array(waits.extend({ key: z.string().nullable() }));

const surgeReport = z.object({
  surge,
  overall: waits.extend({ open: z.int() }),
  byType: groups,
  byDistrict: groups,
  byHour: groups.describe("Each key is the instant at which the hour began"),
  teams: z
    .array(z.object({ teamId: id, callSign: z.string(), type: z.string(), jobs: z.int(), workedSeconds: z.int() }))
    .describe("Each team's time on the surge's incidents, from being assigned until being released"),
});
export type SurgeReport = z.infer<typeof surgeReport>;

export const surgeRoutes = {
  declareSurge: {
    method: "POST",
    path: "/api/surges",
    summary: "Declare a surge. Open incidents of these types gather under it, and so do new ones until it ends",
    permission: "dispatch",
    body: details.extend({
      ...backdating.shape,
      geometry: drawnOutline.nullish(),
      waitSeconds: details.shape.waitSeconds.default(DEFAULT_SURGE_WAIT_SECONDS),
    }),
    status: 201,
    response: surge,
  },
  listSurges: {
    method: "GET",
    path: "/api/surges",
    summary: "Surges, also those that have ended",
    permission: "read",
    query: paging,
    response: listOf(surge),
  },
  editSurge: {
    method: "PATCH",
    path: "/api/surges/{id}",
    summary: "Change a surge that hasn't ended. Open incidents follow its types",
    permission: "dispatch",
    params: idInPath,
    body: details.partial(),
    response: surge,
  },
  endSurge: {
    method: "POST",
    path: "/api/surges/{id}/end",
    summary: "End a surge. Its open incidents return to the ordinary queue, and keep its id",
    permission: "dispatch",
    params: idInPath,
    body: backdating.default({}),
    response: surge,
  },
  getSurgeReport: {
    method: "GET",
    path: "/api/surges/{id}/report",
    summary: "A surge's jobs by type, district and hour, their waits, and the hours worked",
    permission: "read",
    params: idInPath,
    response: surgeReport,
  },
} satisfies Routes;
