import type { Id, Instant } from "@gripboard/contract";
import { refuseOtherServices, refuseOtherTeams } from "../../organisation/teams/membership.ts";
import { getTeam } from "../../organisation/teams/queries.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import type { Services } from "../../platform/services.ts";
import { sendTeam } from "../rounds/carry-on.ts";
import { chooseHospital } from "./commands.ts";
import { reportStatus } from "./status.ts";

export function assignmentRoutes({ db, clock }: Services<"db" | "clock">) {
  async function reportFor(
    teamId: Id,
    doneAt: Instant | undefined,
    { who, write }: Context,
    command: Parameters<Context["write"]>[0],
  ) {
    await refuseOtherTeams(db, who, teamId, doneAt);
    await write(async (tx) => {
      if (who.role !== "field" && who.teamId !== teamId) await refuseOtherServices(tx, teamId);
      await command(tx);
    });
  }

  return {
    assignTeam: async ({ params, body }, { who, create }) =>
      showEntity(db, "assignment", await create((tx) => sendTeam(tx, params.id, body)), who),

    async assignTeams({ body: { items, observedAt } }, { write }) {
      await write(async (tx) => {
        for (const { actionId, teamId } of items) await sendTeam(tx, actionId, { teamId, observedAt });
      });
      return {};
    },

    async chooseHospital({ params: { id }, body }, context) {
      const { teamId } = await getEntity(db, "assignment", id);
      await reportFor(teamId, body.observedAt, context, (tx) => chooseHospital(tx, id, body));
      return showEntity(db, "assignment", id, context.who);
    },

    async reportStatus({ params: { id }, body }, context) {
      await reportFor(id, body.observedAt, context, (tx) => reportStatus(tx, id, body));
      return getTeam(db, id, clock());
    },
  } satisfies Partial<Handlers>;
}
