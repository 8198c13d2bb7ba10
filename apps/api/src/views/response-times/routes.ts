import { routesInThreads } from "../../platform/http/thread-routes.ts";
import { removeImportedCalls } from "./import.ts";
import { getResponseTimes } from "./queries.ts";

export const responseTimeRoutes = routesInThreads("response times", "questions", ({ db, config }) => ({
  async removeImportedCalls(_, { write }) {
    await write(removeImportedCalls);
    return {};
  },
  getResponseTimes: ({ query }) => getResponseTimes(db, query, config.timeZone),
}));
