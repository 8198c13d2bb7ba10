import { z } from "zod";
import { drawnOutline, location, point, pointInQuery } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, instant, listOf, name, unNumber } from "../platform/values.ts";
import { fit, plume, stability, terrain } from "./plumes.ts";
import { positive } from "./substances.ts";

export const exposure = z.object({
  teamId: id,
  callSign: z.string(),
  incidentId: id,
  label: z.string(),
  how: z.enum(["stands", "routed"]),
  level: z.int().describe("The level of the innermost contour that the team is in or passes through"),
});
export type Exposure = z.infer<typeof exposure>;

export const plumeRoutes = {
  modelPlume: {
    method: "POST",
    path: "/api/incidents/{id}/plumes",
    summary: "Calculate a version of a plume. Where no contour can be drawn, `caveats` says why",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({
      unNumber,
      location,
      stability,
      terrain,
      releaseKgPerS: positive,
      releaseHeightM: z.number().min(0).max(500),
      windFromDeg: z.number().min(0).max(360),
      windMPerS: z.number().min(0).max(120),
      label: name.optional().describe("By default the name of the substance"),
      releasedAt: instant.optional().describe("By default that of the previous version, or else the incident's start"),
      predictionSeconds: z.int().min(60).max(86_400).default(1800),
      isNew: z
        .boolean()
        .default(false)
        .describe("Refuse a label that a plume has, instead of adding a version to that plume"),
      keepDrawnContours: z
        .boolean()
        .optional()
        .describe("Keep the contours that were drawn by hand. By default a fit does"),
      fitted: z
        .boolean()
        .default(false)
        .describe("Whether the release rate and the wind come from a fit to measurements"),
    }),
    status: 201,
    response: plume,
  },
  drawPlume: {
    method: "POST",
    path: "/api/incidents/{id}/drawn-plumes",
    summary: "Add a version of a plume with one contour drawn by hand. Its other contours are kept",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ label: name, level: z.int().min(1).max(3), geometry: drawnOutline }),
    status: 201,
    response: plume,
  },
  endPlume: {
    method: "POST",
    path: "/api/plumes/{id}/end",
    summary: "End a plume",
    permission: "coordinate",
    params: idInPath,
    body: backdating.default({}),
    status: 201,
    response: plume,
  },
  getConcentration: {
    method: "GET",
    path: "/api/plumes/{id}/concentration",
    summary: "The steady value at 1.5 m, at any distance, with the wind as given",
    permission: "read",
    params: idInPath,
    query: z.object({ location: pointInQuery }),
    response: z.object({ mgPerM3: z.number(), ppm: z.number().nullable() }),
  },
  getFit: {
    method: "GET",
    path: "/api/plumes/{id}/fit",
    summary:
      "The release rate and wind direction that fit the readings best, and where to measure next. Changes nothing",
    permission: "read",
    params: idInPath,
    query: z.object({ knownAt: instant.optional() }),
    response: fit.extend({ nextPoints: z.array(point) }),
  },
  listExposures: {
    method: "GET",
    path: "/api/exposures",
    summary: "The teams that stand in a plume, or whose route leads through one",
    permission: "read",
    response: listOf(exposure),
  },
} satisfies Routes;
