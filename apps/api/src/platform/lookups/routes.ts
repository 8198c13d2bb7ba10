import { wholeList } from "@gripboard/contract";
import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../../app/services.ts";
import { addValue, editValue, removeValue, setResponsePlan } from "./commands.ts";
import { getAllLists, getValue, selectValues } from "./queries.ts";

export const lookupRoutes = ({ db }: Services) =>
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
      await write((tx) => removeValue(tx, list, code));
      return {};
    },

    async setResponsePlan({ params: { type, scale }, body }, { write }) {
      await write((tx) => setResponsePlan(tx, type, scale, body.actions));
      return body;
    },
  }) satisfies Partial<Handlers>;
