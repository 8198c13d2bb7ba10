import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { getCoverage } from "./queries.ts";

export const coverageRoutes = (services: RoadServices) =>
  ({
    getCoverage: ({ query }) => getCoverage(services, query),
  }) satisfies Partial<Handlers>;
