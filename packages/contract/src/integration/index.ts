import { callerRoutes } from "./callers.ts";
import { feedRoutes } from "./feeds.ts";
import { webhookRoutes } from "./webhooks.ts";

export * from "./callers.ts";
export * from "./feeds.ts";
export * from "./webhooks.ts";

export const integrationRoutes = { ...callerRoutes, ...feedRoutes, ...webhookRoutes };
