import { lookupRoutes } from "./lookup-routes.ts";
import { settingsRoutes } from "./settings.ts";
import { systemRoutes } from "./system.ts";

export * from "./deliveries.ts";
export * from "./entity.ts";
export * from "./geometry.ts";
export * from "./group-by.ts";
export * from "./headers.ts";
export * from "./imports.ts";
export * from "./labels.ts";
export * from "./lookup-routes.ts";
export * from "./lookups.ts";
export * from "./map-settings.ts";
export * from "./messages/field-errors.ts";
export * from "./messages/message.ts";
export * from "./problems.ts";
export * from "./response-plans.ts";
export * from "./roles.ts";
export * from "./route.ts";
export * from "./settings.ts";
export * from "./system.ts";
export * from "./typed-keys.ts";
export * from "./values.ts";

export const platformRoutes = { ...lookupRoutes, ...settingsRoutes, ...systemRoutes };
