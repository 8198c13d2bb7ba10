import { HOUR_MS, withoutSuperseded } from "@gripboard/temporal";
import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, NO_FREE_TEXT, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, idInPath, instant, name } from "../platform/values.ts";

export const weatherReadings = z.object({
  windFromDeg: z.number().min(0).max(360).nullable().describe("Where the wind comes from, clockwise from north"),
  windMPerS: z.number().min(0).max(120).nullable(),
  precipitationMmPerH: z.number().min(0).max(500).nullable(),
  humidityPercent: z.number().min(0).max(100).nullable(),
  temperatureC: z.number().min(-90).max(60).nullable(),
  cloudOktas: z.int().min(0).max(8).nullable().describe("Eighths of the sky"),
});
export type WeatherReading = keyof z.infer<typeof weatherReadings>;

const windShift = z.strictObject({
  at: instant,
  windFromDeg: z.number().min(0).max(360),
  windMPerS: z.number().min(0).max(120),
});
export type WindShift = z.infer<typeof windShift>;

const forecastFields = {
  isModel: z
    .boolean()
    .default(false)
    .describe("Whether it comes from a weather model, and wasn't measured at the scene"),
  shift: windShift.nullable().default(null).describe("How the model expects the wind to turn"),
};

export const weather = sample
  .extend({ ...weatherReadings.shape, source: z.string().nullable(), ...forecastFields })
  .meta({ id: "Weather" });
export type Weather = z.infer<typeof weather>;

/** For this long, a reading at the scene outranks a model's. */
export const SCENE_OUTRANKS_MODEL_MS = HOUR_MS;

/** The report from which a reading holds. A report may leave readings out, so that can differ for each. */
export function latestWith(history: Weather[], reading: WeatherReading): Weather | undefined {
  const reports = history.filter((report) => report[reading] !== null);
  const latestOf = (isModel: boolean) => withoutSuperseded(reports.filter((each) => each.isModel === isModel)).at(-1);
  const scene = latestOf(false);
  const model = latestOf(true);
  if (!scene || !model) return scene ?? model;
  return Date.parse(model.observedAt) - Date.parse(scene.observedAt) >= SCENE_OUTRANKS_MODEL_MS ? model : scene;
}

/** How the newest report of a model expects the wind to turn, if that is still to come. */
export function comingShift(history: Weather[], nowMs: number): WindShift | undefined {
  const { shift } = withoutSuperseded(history.filter(({ isModel }) => isModel)).at(-1) ?? {};
  return shift && Date.parse(shift.at) > nowMs ? shift : undefined;
}

export const weatherEntity = defineEntity(weather, {
  events: ["reported", "moved"],
  picture: { list: "weatherHistory", withIncident: true },
  series: [],
  desks: "opened",
  phones: "involved",
  fields: { author: PUBLIC_TEXT, source: PUBLIC_TEXT, shift: NO_FREE_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const weatherRoutes = {
  reportWeather: {
    method: "POST",
    path: "/api/incidents/{id}/weather",
    summary: "Report the weather at the scene. Each reading applies until a newer one of its kind is reported",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ ...weatherReadings.partial().shape, source: name.nullish(), ...forecastFields }),
    status: 201,
    response: weather,
  },
} satisfies Routes;
