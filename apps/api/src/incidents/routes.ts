import type { Handlers } from "../http/handlers.ts";
import { momentOf } from "../journal/history.ts";
import type { Services } from "../services.ts";
import { closeIncident, editIncident, openIncident, reopenIncident } from "./commands.ts";
import { getIncident, getLog, listIncidents } from "./queries.ts";

export const incidentRoutes = ({ db }: Services) =>
  ({
    createIncident: async ({ body }, { who, create }) =>
      getIncident(db, await create((tx) => openIncident(tx, body)), who),

    listIncidents: ({ query }, { who }) => listIncidents(db, query, who),

    getIncident: ({ params, query }, { who }) => getIncident(db, params.id, who, momentOf(query)),

    getIncidentLog: ({ params, query }, { who }) => getLog(db, params.id, query, who),

    async editIncident({ params: { id }, body }, { who, write }) {
      await write((tx) => editIncident(tx, id, body));
      return getIncident(db, id, who);
    },

    async closeIncident({ params: { id } }, { who, write }) {
      await write((tx) => closeIncident(tx, id));
      return getIncident(db, id, who);
    },

    async reopenIncident({ params: { id } }, { who, write }) {
      await write((tx) => reopenIncident(tx, id));
      return getIncident(db, id, who);
    },
  }) satisfies Partial<Handlers>;
