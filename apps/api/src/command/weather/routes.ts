import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { reportWeather } from "./commands.ts";

export const weatherRoutes = ({ db }: Services<"db">) =>
  ({
    reportWeather: async ({ params, body }, { who, create }) =>
      showEntity(db, "weather", await create((tx) => reportWeather(tx, params.id, body)), who),
  }) satisfies Partial<Handlers>;
