import { auditRoutes } from "./audit.ts";
import { backupRoutes } from "./backup.ts";
import { importRoutes } from "./imports.ts";
import { jobRoutes } from "./jobs.ts";

export * from "./audit.ts";
export * from "./backup.ts";
export * from "./imports.ts";
export * from "./jobs.ts";

export const administrationRoutes = { ...auditRoutes, ...backupRoutes, ...importRoutes, ...jobRoutes };
