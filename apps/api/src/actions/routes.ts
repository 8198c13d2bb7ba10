import type { Handlers } from "../http/handlers.ts";
import { getOpenIncident } from "../incidents/queries.ts";
import { show } from "../journal/queries.ts";
import type { Services } from "../services.ts";
import { cancelAction, editAction, finishAction, raiseAction } from "./commands.ts";

export const actionRoutes = ({ db }: Services) =>
  ({
    async raiseAction({ params, body }, { who, create }) {
      const id = await create(async (tx) => raiseAction(tx, await getOpenIncident(tx.db, params.id), body));
      return show(db, "action", id, who);
    },

    async editAction({ params: { id }, body }, { who, write }) {
      await write((tx) => editAction(tx, id, body));
      return show(db, "action", id, who);
    },

    finishAction: async ({ params, body }, { who, create }) =>
      show(db, "action", await create((tx) => finishAction(tx, params.id, body.result)), who),

    cancelAction: async ({ params }, { who, create }) =>
      show(db, "action", await create((tx) => cancelAction(tx, params.id)), who),
  }) satisfies Partial<Handlers>;
