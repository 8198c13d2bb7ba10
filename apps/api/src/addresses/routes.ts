import { pointAt } from "@gripboard/contract";
import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { whereabouts } from "./nearest.ts";
import { searchAddresses } from "./search.ts";

export const addressRoutes = ({ db, gazetteer }: Services) =>
  ({
    searchAddresses: async ({ query }) => ({
      items: await searchAddresses(db, await gazetteer.get(), query.q, query.limit),
      next: null,
    }),

    getNearestAddress: ({ query }) => whereabouts(db, pointAt(query.location)),
  }) satisfies Partial<Handlers>;
