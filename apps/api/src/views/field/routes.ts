import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../app/services.ts";
import { getFieldView } from "./queries.ts";

export const fieldRoutes = (services: Services) =>
  ({ getField: (_, { who }) => getFieldView(services, who) }) satisfies Partial<Handlers>;
