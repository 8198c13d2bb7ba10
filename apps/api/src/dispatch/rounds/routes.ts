import type { Id } from "@gripboard/contract";
import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { setRound } from "./commands.ts";
import { proposeRound } from "./proposal.ts";
import { roundOf } from "./queries.ts";

export function roundRoutes(services: RoadServices) {
  const { db } = services;
  const show = async (teamId: Id) => ({ actionIds: (await roundOf(db, teamId))?.actionIds ?? [] });
  return {
    async setRound({ params: { id }, body }, { write }) {
      await write((tx) => setRound(tx, id, body));
      return show(id);
    },
    getRound: async ({ params }) => show((await getEntity(db, "team", params.id)).id),
    proposeRound: ({ params, query }, { signal }) => proposeRound(services, params.id, query.actionIds, signal),
  } satisfies Partial<Handlers>;
}
