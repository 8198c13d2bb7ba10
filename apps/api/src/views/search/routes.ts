import { wholeList } from "@gripboard/contract";
import type { Handlers } from "../../platform/http/handlers.ts";
import { regionFilter } from "../../geo/regions/membership.ts";
import type { Services } from "../../app/services.ts";
import { search } from "./queries.ts";

export const searchRoutes = ({ db }: Services) =>
  ({
    search: async ({ query }, { who }) =>
      wholeList(await search(db, query.q, who, await regionFilter(db, query.region))),
  }) satisfies Partial<Handlers>;
