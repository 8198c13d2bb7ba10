import { availability, instantAt, may } from "@gripboard/contract";
import { pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { removeAudited } from "../../platform/journal/audited.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { getUser } from "../users/queries.ts";
import { setAvailability } from "./availability.ts";
import { addOnCall, editOnCall, getOnCall, selectOnCall } from "./on-call.ts";

export const dutyRoutes = ({ db, clock }: Services<"db" | "clock">) =>
  ({
    async setAvailability({ params: { id }, body }, { who, write }) {
      if (id !== who.userId && !may(who, "dispatch")) throw new Refusal("forbidden");
      await write((tx) => setAvailability(tx, id, body));
      return availability.parse(await getUser(db, id));
    },

    listOnCall: ({ query }) =>
      pageOf(selectOnCall(db).whereRaw("(ends_at is null or ends_at > ?)", instantAt(clock())), query),

    createOnCall: async ({ body }, { create }) => getOnCall(db, await create((tx) => addOnCall(tx, body))),

    async editOnCall({ params: { id }, body }, { write }) {
      await write(async (tx) => editOnCall(tx, await getOnCall(tx.db, id), body));
      return getOnCall(db, id);
    },

    async removeOnCall({ params: { id } }, { write }) {
      await write(async (tx) => removeAudited(tx, "onCall", id, (await getOnCall(tx.db, id)).functionCode));
      return {};
    },
  }) satisfies Partial<Handlers>;
