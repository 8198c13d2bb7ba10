import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { search } from "./queries.ts";

export const searchRoutes = ({ db }: Services) =>
  ({
    search: async ({ query }, { who }) => ({ items: await search(db, query.q, who), next: null }),
  }) satisfies Partial<Handlers>;
