import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { sendPackedJson } from "../../platform/http/packed-json.ts";
import { getCoverage } from "./queries.ts";

export const coverageRoutes = (services: RoadServices) =>
  ({
    getCoverage: async ({ query }, context) =>
      sendPackedJson(context, await getCoverage(services, query, context.signal)),
  }) satisfies Partial<Handlers>;
