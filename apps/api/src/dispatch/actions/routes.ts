import { ownTeamIds } from "../../organisation/teams/membership.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { addAction, cancelAction, editAction, finishAction, reportProgress } from "./commands.ts";
import { getAction } from "./queries.ts";

export const actionRoutes = ({ db }: Services<"db">) =>
  ({
    raiseAction: async ({ params, body }, { who, create }) =>
      showEntity(db, "action", await create((tx) => addAction(tx, params.id, body)), who),

    async reportProgress({ params: { id }, body }, { who, create }) {
      const isOwn = async () =>
        db("assignments")
          .where("actionId", (await getAction(db, id)).id)
          .whereIn("teamId", await ownTeamIds(db, who, body.observedAt))
          .first("id");
      if (who.role === "field" && !(await isOwn())) throw new Refusal("not-your-team");
      return showEntity(db, "report", await create((tx) => reportProgress(tx, id, body)), who);
    },

    editAction: async ({ params, body }, { who, create }) =>
      showEntity(db, "action", await create((tx) => editAction(tx, params.id, body)), who),
    finishAction: async ({ params, body }, { who, create }) =>
      showEntity(db, "action", await create((tx) => finishAction(tx, params.id, body)), who),

    cancelAction: async ({ params, body }, { who, create }) =>
      showEntity(db, "action", await create((tx) => cancelAction(tx, params.id, body.observedAt)), who),
  }) satisfies Partial<Handlers>;
