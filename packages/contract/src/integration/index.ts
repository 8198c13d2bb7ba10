import { webhookRoutes } from "./webhooks.ts";

export * from "./webhooks.ts";

export const integrationRoutes = { ...webhookRoutes };
