import { wholeList } from "@gripboard/contract";
import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { addValue, editValue, removeValue } from "./commands.ts";
import { getAllLists, getValue, selectValues } from "./queries.ts";

export const lookupRoutes = ({ db }: Services<"db">) =>
  ({
    getLookups: () => getAllLists(db),

    getLookupList: async ({ params }) => wholeList(await selectValues(db, params.list)),

    async addLookupValue({ params: { list }, body }, { write }) {
      await write((tx) => addValue(tx, list, body));
      return getValue(db, list, body.code);
    },

    async editLookupValue({ params: { list, code }, body }, { write }) {
      await write((tx) => editValue(tx, list, code, body));
      return getValue(db, list, code);
    },

    async removeLookupValue({ params: { list, code } }, { write }) {
      await removeValue(write, list, code);
      return {};
    },
  }) satisfies Partial<Handlers>;
