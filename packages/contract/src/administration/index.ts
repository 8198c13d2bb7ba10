import { accessRecordRoutes } from "./access-records.ts";
import { auditRoutes } from "./audit.ts";
import { backupRoutes } from "./backup.ts";
import { importRoutes } from "./imports.ts";
import { jobRoutes } from "./jobs.ts";
import { privacyRoutes } from "./privacy.ts";

export * from "./access-records.ts";
export * from "./audit.ts";
export * from "./backup.ts";
export * from "./imports.ts";
export * from "./jobs.ts";
export * from "./privacy.ts";

export const administrationRoutes = {
  ...accessRecordRoutes,
  ...auditRoutes,
  ...backupRoutes,
  ...importRoutes,
  ...jobRoutes,
  ...privacyRoutes,
};
