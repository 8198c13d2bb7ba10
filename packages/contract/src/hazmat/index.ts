import { measurementEntity, measurementRoutes } from "./measurements.ts";
import { plumeRoutes } from "./plume-routes.ts";
import { plumeEntity } from "./plumes.ts";
import { sectorTemplateRoutes, templateEntity } from "./sector-templates.ts";
import { substanceRoutes } from "./substances.ts";

export * from "./measurements.ts";
export * from "./plume-routes.ts";
export * from "./plumes.ts";
export * from "./sector-templates.ts";
export * from "./substances.ts";

export const hazmatEntities = { template: templateEntity, measurement: measurementEntity, plume: plumeEntity };

export const hazmatRoutes = { ...measurementRoutes, ...plumeRoutes, ...sectorTemplateRoutes, ...substanceRoutes };
