import { z } from "zod";
import { lineString, location, point } from "../platform/geometry.ts";
import { importResult } from "../platform/imports.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { id, idInPath, instant, listOf } from "../platform/values.ts";

export const MAX_FIXES_PER_REPORT = 5000;

export const fix = z.strictObject({
  location,
  observedAt: instant,
  headingDeg: z.number().min(0).max(360).nullish(),
  speedMPerS: z.number().min(0).max(1000).nullish(),
  accuracyM: z.number().min(0).max(40_000_000).nullish().describe("The radius within which the team probably is"),
});
export type Fix = z.infer<typeof fix>;

const setAsideReason = z.enum([
  "future",
  "null-island",
  "jump",
  "coarse",
  "no-position",
  "bad-position",
  "bad-time",
  "marked-invalid",
  "unreadable",
]);
export type SetAsideReason = z.infer<typeof setAsideReason>;

const trajectory = z.object({
  type: z.literal("Feature"),
  geometry: lineString
    .extend({ type: z.enum(["LineString", "MultiPoint"]) })
    .describe("A MultiPoint for fewer than two fixes, which make no line"),
  properties: z.object({
    callSign: z.string(),
    exercise: z.literal("EXERCISE").optional(),
    datetimes: z.array(instant),
    speedMPerS: z.array(z.number().nullable()),
    headingDeg: z.array(z.number().nullable()),
  }),
});
export type Trajectory = z.infer<typeof trajectory>;

const period = z
  .object({ from: instant.optional(), to: instant.optional() })
  .refine(({ from, to }) => !from || !to || from <= to, { path: ["to"], error: errorText("ends-before-start") });

const trackRoute = { method: "GET", permission: "read", params: idInPath, query: period } as const;

const trackerAddresses = z.object({ osmandUrl: z.string(), owntracksUrl: z.string() });
export type TrackerAddresses = z.infer<typeof trackerAddresses>;

const trackerRoute = { permission: "public", frequent: true, params: z.object({ secret: z.string() }) } as const;

const osmandRoute = { ...trackerRoute, path: "/api/trackers/{secret}/osmand", response: z.object({}) };

const tracker = z.object({ enrolledAt: instant, heardAt: instant.nullable(), batteryPercent: z.int().nullable() });

export const positionRoutes = {
  reportPositions: {
    method: "POST",
    path: "/api/teams/{id}/positions",
    summary: "Report fixes, in any order. The answer comes once they are stored",
    permission: "report",
    frequent: true,
    params: idInPath,
    body: z.array(fix).max(MAX_FIXES_PER_REPORT),
    response: z.object({
      accepted: z.int().describe("The number of fixes that are stored, including any that were sent before"),
      setAside: z
        .int()
        .describe(
          "The number of fixes that were rejected: dated in the future, at 0,0, too coarse, or an impossible jump",
        ),
    }),
  },
  getTrack: {
    ...trackRoute,
    path: "/api/teams/{id}/track",
    summary: "The stored fixes, unthinned, as a Moving Features JSON trajectory",
    response: trajectory,
  },
  getTrackAsGpx: {
    ...trackRoute,
    path: "/api/teams/{id}/track.gpx",
    recordedAs: "export",
    summary: "The stored fixes as GPX",
    produces: "application/gpx+xml",
    response: z.void(),
  },
  getTrackAsCsv: {
    ...trackRoute,
    path: "/api/teams/{id}/track.csv",
    recordedAs: "export",
    summary: "The stored fixes as CSV",
    query: trackRoute.query.extend({
      separator: z
        .enum(["comma", "semicolon"])
        .default("comma")
        .describe("With semicolons, numbers have decimal commas"),
    }),
    produces: "text/csv",
    response: z.void(),
  },
  importTrack: {
    method: "POST",
    path: "/api/teams/{id}/track",
    summary: "Import a GPS log: GPX, KML, KMZ, NMEA, GeoJSON, JSON, CSV or Excel, in WGS84 or RD",
    permission: "report",
    params: idInPath,
    query: z.object({ dryRun: z.stringbool().default(false) }),
    upload: true,
    response: importResult,
  },
  enrolTracker: {
    method: "POST",
    path: "/api/teams/{id}/tracker",
    summary: "Give a team a tracker, replacing any that it had. The URLs contain its secret, and are shown only here",
    permission: "dispatch",
    params: idInPath,
    status: 201,
    response: trackerAddresses,
  },
  listTrackers: {
    method: "GET",
    path: "/api/trackers",
    summary: "The trackers that are enrolled, by the id of their team",
    permission: "read-desk",
    response: listOf(tracker.extend({ id })),
  },
  getTracker: {
    method: "GET",
    path: "/api/teams/{id}/tracker",
    summary: "The state of a team's tracker, and the team's most recently rejected fixes",
    permission: "read-desk",
    params: idInPath,
    response: z.object({
      tracker: tracker.nullable(),
      setAside: z.array(
        z.object({ observedAt: instant, recordedAt: instant, location: point.nullable(), reason: setAsideReason }),
      ),
    }),
  },
  revokeTracker: {
    method: "DELETE",
    path: "/api/teams/{id}/tracker",
    summary: "Revoke a team's tracker. What it has reported stays",
    permission: "dispatch",
    params: idInPath,
    response: z.object({}),
  },
  reportByOsmandQuery: { ...osmandRoute, method: "GET", summary: "A report in the OsmAnd protocol, in the query" },
  reportByOsmand: {
    ...osmandRoute,
    method: "POST",
    summary: "A report in the OsmAnd protocol: in the query, as a form or as JSON",
    upload: true,
  },
  reportByOwnTracks: {
    ...trackerRoute,
    method: "POST",
    path: "/api/trackers/{secret}/owntracks",
    summary: "A report from OwnTracks in HTTP mode",
    upload: true,
    response: z.array(z.unknown()),
  },
} satisfies Routes;
