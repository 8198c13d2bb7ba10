import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { removeImportedCalls } from "./import.ts";
import { getResponseTimes } from "./queries.ts";

export const responseTimeRoutes = ({ db, config }: Services<"db" | "config">) =>
  ({
    async removeImportedCalls(_, { write }) {
      await write(removeImportedCalls);
      return {};
    },
    getResponseTimes: ({ query }) => getResponseTimes(db, query, config.timeZone),
  }) satisfies Partial<Handlers>;
