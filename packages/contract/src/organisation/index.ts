import { accessRoutes } from "./access.ts";
import { departmentRoutes } from "./departments.ts";
import { dutyRoutes } from "./duty.ts";
import { positionRoutes } from "./positions.ts";
import { signOnRoutes } from "./sign-on.ts";
import { teamEntity, teamRoutes } from "./teams.ts";
import { userRoutes } from "./users.ts";

export * from "./access.ts";
export * from "./departments.ts";
export * from "./duty.ts";
export * from "./positions.ts";
export * from "./teams.ts";
export * from "./users.ts";
export * from "./weekly-hours.ts";
export * from "./whereabouts.ts";

export const organisationEntities = { team: teamEntity };

export const organisationRoutes = {
  ...accessRoutes,
  ...departmentRoutes,
  ...dutyRoutes,
  ...positionRoutes,
  ...signOnRoutes,
  ...teamRoutes,
  ...userRoutes,
};
