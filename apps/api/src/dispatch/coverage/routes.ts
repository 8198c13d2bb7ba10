import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../app/services.ts";
import { getCoverage } from "./queries.ts";

export const coverageRoutes = (services: Services) =>
  ({
    getCoverage: ({ query }) => getCoverage(services, query),
  }) satisfies Partial<Handlers>;
