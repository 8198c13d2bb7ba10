import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, idInPath, name } from "../platform/values.ts";

export const weatherReadings = z.object({
  windFromDeg: z.number().min(0).max(360).nullable().describe("Where the wind comes from, clockwise from north"),
  windMPerS: z.number().min(0).max(120).nullable(),
  precipitationMmPerH: z.number().min(0).max(500).nullable(),
  humidityPercent: z.number().min(0).max(100).nullable(),
  temperatureC: z.number().min(-90).max(60).nullable(),
  cloudOktas: z.int().min(0).max(8).nullable().describe("Eighths of the sky"),
});
export type WeatherReading = keyof z.infer<typeof weatherReadings>;

export const weather = sample
  .extend({ ...weatherReadings.shape, source: z.string().nullable() })
  .meta({ id: "Weather" });
export type Weather = z.infer<typeof weather>;

export const weatherEntity = defineEntity(weather, {
  events: ["reported", "moved"],
  picture: { list: "weatherHistory", withIncident: true },
  series: [],
  desks: "opened",
  phones: "involved",
  fields: { author: PUBLIC_TEXT, source: PUBLIC_TEXT },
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
    body: backdating.extend({ ...weatherReadings.partial().shape, source: name.nullish() }),
    status: 201,
    response: weather,
  },
} satisfies Routes;
