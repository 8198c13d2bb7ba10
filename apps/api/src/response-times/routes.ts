import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { getResponseTimes } from "./queries.ts";

export const responseTimeRoutes = ({ db, config }: Services) =>
  ({ getResponseTimes: ({ query }) => getResponseTimes(db, query, config.timeZone) }) satisfies Partial<Handlers>;
