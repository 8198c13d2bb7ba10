import { wholeList } from "@gripboard/contract";
import { regionFilter } from "../../geo/regions/membership.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { search } from "./queries.ts";

export const searchRoutes = ({ db }: Services<"db">) =>
  ({
    search: async ({ query }, { who }) =>
      wholeList(await search(db, query.q, who, await regionFilter(db, query.region))),
  }) satisfies Partial<Handlers>;
