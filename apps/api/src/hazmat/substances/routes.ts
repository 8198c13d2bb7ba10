import { wholeList } from "@gripboard/contract";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { saveSubstance } from "./commands.ts";
import { chooseSubstance, searchSubstances } from "./queries.ts";

export const substanceRoutes = ({ db }: Services<"db">) =>
  ({
    searchSubstances: async ({ query }) => wholeList(await searchSubstances(db, query.q, query.limit)),

    async saveSubstance({ params: { unNumber }, body }, { write }) {
      await write((tx) => saveSubstance(tx, unNumber, body));
      return chooseSubstance(db, unNumber);
    },
  }) satisfies Partial<Handlers>;
