import { alertEntity, alertRoutes } from "./alerts.ts";
import { areaEntity, areaRoutes } from "./areas.ts";
import { briefingEntity, briefingRoutes } from "./briefings.ts";
import { centreEntity, centreRoutes, occupancyEntity } from "./centres.ts";
import { countEntity, countRoutes } from "./counts.ts";
import { classificationEntity, conveningEntity, gripRoutes } from "./grip.ts";
import { linkEntity, linkRoutes } from "./links.ts";
import { photoEntity, photoRoutes } from "./photos.ts";
import { processEntity, processRoutes } from "./processes.ts";
import { weatherEntity, weatherRoutes } from "./weather.ts";

export * from "./alerts.ts";
export * from "./areas.ts";
export * from "./briefings.ts";
export * from "./centres.ts";
export * from "./counts.ts";
export * from "./counts-and-areas.ts";
export * from "./grip.ts";
export * from "./links.ts";
export * from "./photos.ts";
export * from "./processes.ts";
export * from "./weather.ts";

/** A merge deals with these in this order: command teams before the GRIP level, and processes before their links. */
export const commandEntities = {
  convening: conveningEntity,
  classification: classificationEntity,
  count: countEntity,
  area: areaEntity,
  process: processEntity,
  link: linkEntity,
  centre: centreEntity,
  occupancy: occupancyEntity,
  weather: weatherEntity,
  briefing: briefingEntity,
  alert: alertEntity,
  photo: photoEntity,
};

export const commandRoutes = {
  ...alertRoutes,
  ...areaRoutes,
  ...briefingRoutes,
  ...centreRoutes,
  ...countRoutes,
  ...gripRoutes,
  ...linkRoutes,
  ...photoRoutes,
  ...processRoutes,
  ...weatherRoutes,
};
