import { fieldRoutes } from "./field.ts";
import { gisRoutes } from "./gis.ts";
import { incidentRoutes } from "./incident-routes.ts";
import { pictureRoutes } from "./picture.ts";
import { questionRoutes } from "./questions.ts";
import { replayRoutes } from "./replay.ts";
import { responseTimeRoutes } from "./response-times.ts";
import { searchRoutes } from "./search.ts";

export * from "./field.ts";
export * from "./gis.ts";
export * from "./incident-routes.ts";
export * from "./live.ts";
export * from "./picture.ts";
export * from "./projector.ts";
export * from "./questions.ts";
export * from "./replay.ts";
export * from "./response-times.ts";
export * from "./search.ts";
export * from "./whole-incident.ts";
export * from "./within-region.ts";

export const viewRoutes = {
  ...fieldRoutes,
  ...gisRoutes,
  ...incidentRoutes,
  ...pictureRoutes,
  ...questionRoutes,
  ...replayRoutes,
  ...responseTimeRoutes,
  ...searchRoutes,
};
