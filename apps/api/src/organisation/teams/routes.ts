import type { Handlers } from "../../platform/http/handlers.ts";
import { momentOf } from "../../platform/journal/history.ts";
import type { Services } from "../../app/services.ts";
import { disbandTeam, editTeam, formTeam } from "./commands.ts";
import { getCrew, getTeam } from "./queries.ts";

export const teamRoutes = ({ db, clock }: Services) =>
  ({
    createTeam: async ({ body }, { create }) => getTeam(db, await create((tx) => formTeam(tx, body)), clock()),

    getTeam: ({ params, query }) => getTeam(db, params.id, clock(), momentOf(query)),

    getCrew: ({ params }) => getCrew(db, params.id),

    async editTeam({ params: { id }, body }, { write }) {
      await write((tx) => editTeam(tx, id, body));
      return getTeam(db, id, clock());
    },

    async disbandTeam({ params: { id }, body }, { write }) {
      await write((tx) => disbandTeam(tx, id, body.observedAt));
      return getTeam(db, id, clock());
    },
  }) satisfies Partial<Handlers>;
