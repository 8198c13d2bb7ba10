import { mapRoutes } from "./maps.ts";
import { placeRoutes } from "./places.ts";
import { regionRoutes } from "./region-routes.ts";

export * from "./maps.ts";
export * from "./places.ts";
export * from "./region-routes.ts";
export * from "./regions.ts";

export const geoRoutes = { ...mapRoutes, ...placeRoutes, ...regionRoutes };
