import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { saveSubstance } from "./commands.ts";
import { chooseSubstance, searchSubstances } from "./queries.ts";

export const substanceRoutes = ({ db }: Services) =>
  ({
    searchSubstances: async ({ query }) => ({ items: await searchSubstances(db, query.q, query.limit), next: null }),

    async saveSubstance({ params: { unNumber }, body }, { write }) {
      await write((tx) => saveSubstance(tx, unNumber, body));
      return chooseSubstance(db, unNumber);
    },
  }) satisfies Partial<Handlers>;
