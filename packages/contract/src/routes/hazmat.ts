import { z } from "zod";
import { fit, measurement, plume, stability, substance, template, terrain } from "../hazmat.ts";
import {
  backdating,
  code,
  drawnOutline,
  id,
  idInPath,
  instant,
  intInQuery,
  listOf,
  location,
  name,
  paragraph,
  point,
  pointInQuery,
  text,
  unNumber,
} from "../values.ts";
import type { Routes } from "./route.ts";

const positive = z.number().positive().max(1e6);

export const exposure = z.object({
  teamId: id,
  callSign: z.string(),
  incidentId: id,
  label: z.string(),
  how: z.enum(["stands", "routed"]),
  level: z.int().describe("Of the innermost contour"),
});
export type Exposure = z.infer<typeof exposure>;

const onTask = { method: "POST", params: idInPath, response: measurement } as const;

export const hazmatRoutes = {
  searchSubstances: {
    method: "GET",
    path: "/api/substances",
    summary: "Find substances by name or UN number. Those with thresholds come first",
    permission: "read",
    query: z.object({ q: text(200).default(""), limit: intInQuery(1, 1000).default(100) }),
    response: listOf(substance),
  },
  saveSubstance: {
    method: "PUT",
    path: "/api/substances/{unNumber}",
    summary: "Add a substance, or replace its names, codes and thresholds",
    permission: "administer",
    params: z.object({ unNumber }),
    body: z.strictObject({
      labelEn: name,
      labelNl: name,
      geviCode: text(60).nullable(),
      ericCard: text(20).nullable(),
      molarMassG: positive.nullable(),
      thresholdSource: name.nullable(),
      alarmPpm: positive.nullable(),
      thresholdsPpm: z
        .array(positive.nullable())
        .length(3)
        .refine(
          (all) => all.flatMap((ppm) => ppm ?? []).every((ppm, index, given) => ppm > (given[index - 1] ?? 0)),
          "Each must be higher than the one before",
        ),
    }),
    response: substance,
  },
  setTemplate: {
    method: "POST",
    path: "/api/incidents/{id}/templates",
    summary: "Place the sector template, move it, or change which sectors are marked",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({
      location: location.optional().describe("By default where it is, or else on the incident"),
      marked: z.array(z.int().min(1)).max(36).optional().describe("By default those downwind, by the latest weather"),
    }),
    status: 201,
    response: template,
  },
  setMeasurementTask: {
    ...onTask,
    path: "/api/incidents/{id}/measurements",
    summary: "Ask a team to measure at a point",
    permission: "coordinate",
    body: backdating.extend({
      teamId: id,
      location,
      asked: z.array(code).min(1, "Tick what to measure").max(30),
      unNumber: unNumber.nullish(),
      instruction: text(1000).nullish(),
    }),
    status: 201,
  },
  completeMeasurement: {
    ...onTask,
    path: "/api/measurements/{id}/results",
    summary: "Return a task's results, with for anything that was asked and not measured the reason",
    permission: "report",
    body: backdating.extend({
      location: location.optional().describe("Where it was really measured. By default where the team was then"),
      results: z.record(code, z.number().min(0, "Can't be negative").max(1e9)).default({}),
      omissions: z.record(code, text(500).min(1, "Say why")).default({}),
      tubeCode: text(50).nullish(),
      pumpStrokes: z.int().min(0).max(1000).nullish(),
      observations: paragraph.nullish(),
    }),
  },
  cancelMeasurement: {
    ...onTask,
    path: "/api/measurements/{id}/cancel",
    summary: "Withdraw an open task",
    permission: "coordinate",
    body: backdating.default({}),
  },
  discardMeasurement: {
    ...onTask,
    path: "/api/measurements/{id}/discard",
    summary: "Keep wrong results out of the fit and off the map, or take that back. They are not erased",
    permission: "coordinate",
    body: z.strictObject({ discarded: z.boolean().default(true) }).prefault({}),
  },
  acknowledgeMeasurement: {
    ...onTask,
    path: "/api/measurements/{id}/acknowledge",
    summary: "Take a reading's alarm off every screen",
    permission: "dispatch",
  },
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
      releasedAt: instant.optional().describe("By default that of the version before, or else the incident's start"),
      predictionSeconds: z.int().min(60).max(86_400).default(1800),
      fitted: z.boolean().default(false).describe("The rate and the wind come from a fit"),
    }),
    status: 201,
    response: plume,
  },
  drawPlume: {
    method: "POST",
    path: "/api/incidents/{id}/drawn-plumes",
    summary: "Add a version of a plume with one contour drawn by hand. The others stay",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ label: name, level: z.int().min(1).max(3), geometry: drawnOutline }),
    status: 201,
    response: plume,
  },
  endPlume: {
    method: "POST",
    path: "/api/plumes/{id}/end",
    summary: "Say that a plume is gone",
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
