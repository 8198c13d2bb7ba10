import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { advanceRequest, editRequest, makeRequest } from "./commands.ts";

export const requestRoutes = ({ db }: Services<"db">) =>
  ({
    makeRequest: async ({ params, body }, { who, create }) =>
      showEntity(db, "request", await create((tx) => makeRequest(tx, params.id, body)), who),

    async editRequest({ params: { id }, body }, { who, write }) {
      await write((tx) => editRequest(tx, id, body));
      return showEntity(db, "request", id, who);
    },

    async advanceRequest({ params: { id }, body }, { who, write }) {
      await write((tx) => advanceRequest(tx, id, body));
      return showEntity(db, "request", id, who);
    },
  }) satisfies Partial<Handlers>;
