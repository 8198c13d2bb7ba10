import { refuseOtherTeams } from "../../organisation/teams/membership.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { acknowledgeSignal, raiseSignal } from "./commands.ts";

export const signalRoutes = ({ db }: Services<"db">) =>
  ({
    async raiseSignal({ params: { id }, body }, { who, create }) {
      await refuseOtherTeams(db, who, id, body.observedAt);
      const signalId = await create((tx) => raiseSignal(tx, id, { ...body, source: "field" }), { isUrgent: true });
      return showEntity(db, "signal", signalId, who);
    },

    acknowledgeSignal: async ({ params }, { who, create }) =>
      showEntity(db, "signal", await create((tx) => acknowledgeSignal(tx, params.id, who.userId)), who),
  }) satisfies Partial<Handlers>;
