import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { getFieldView } from "./queries.ts";

export const fieldRoutes = (services: RoadServices) =>
  ({ getField: (_, { who }) => getFieldView(services, who) }) satisfies Partial<Handlers>;
