import { refuseOtherTeams } from "../../organisation/teams/membership.ts";
import { getTeam } from "../../organisation/teams/queries.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import type { Services } from "../../platform/services.ts";
import { sendTeam } from "../rounds/carry-on.ts";
import { chooseHospital } from "./commands.ts";
import { reportStatus } from "./status.ts";

export const assignmentRoutes = ({ db, clock }: Services<"db" | "clock">) =>
  ({
    assignTeam: async ({ params, body }, { who, create }) =>
      showEntity(db, "assignment", await create((tx) => sendTeam(tx, params.id, body)), who),

    async assignTeams({ body: { items, observedAt } }, { write }) {
      await write(async (tx) => {
        for (const { actionId, teamId } of items) await sendTeam(tx, actionId, { teamId, observedAt });
      });
      return {};
    },

    async chooseHospital({ params: { id }, body }, { who, write }) {
      await refuseOtherTeams(db, who, (await getEntity(db, "assignment", id)).teamId, body.observedAt);
      await write((tx) => chooseHospital(tx, id, body));
      return showEntity(db, "assignment", id, who);
    },

    async reportStatus({ params: { id }, body }, { who, write }) {
      await refuseOtherTeams(db, who, id, body.observedAt);
      await write((tx) => reportStatus(tx, id, body));
      return getTeam(db, id, clock());
    },
  }) satisfies Partial<Handlers>;
