import type { Handlers } from "../http/handlers.ts";
import { show } from "../journal/queries.ts";
import type { Services } from "../services.ts";
import { completeCall, dismissCall, joinIncident, receiveCall } from "./commands.ts";

export const callRoutes = ({ db }: Services) =>
  ({
    createCall: async ({ body }, { who, create }) => show(db, "call", await create((tx) => receiveCall(tx, body)), who),

    getCall: ({ params }, { who }) => show(db, "call", params.id, who),

    async completeCall({ params: { id }, body }, { who, write }) {
      await write((tx) => completeCall(tx, id, body));
      return show(db, "call", id, who);
    },

    async attachCall({ params: { id }, body }, { who, write }) {
      await write((tx) => joinIncident(tx, id, body));
      return show(db, "call", id, who);
    },

    async dismissCall({ params: { id }, body }, { who, write }) {
      await write((tx) => dismissCall(tx, id, body.reason));
      return show(db, "call", id, who);
    },
  }) satisfies Partial<Handlers>;
