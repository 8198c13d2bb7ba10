import type { Handlers } from "../http/handlers.ts";
import { endPeriod } from "../incidents/periods.ts";
import { show } from "../journal/queries.ts";
import type { Services } from "../services.ts";
import { editCentre, openCentre, reportOccupancy } from "./commands.ts";

export const centreRoutes = ({ db }: Services) =>
  ({
    openCentre: async ({ params, body }, { who, create }) =>
      show(db, "centre", await create((tx) => openCentre(tx, params.id, body)), who),

    async editCentre({ params: { id }, body }, { who, write }) {
      await write((tx) => editCentre(tx, id, body));
      return show(db, "centre", id, who);
    },

    reportOccupancy: async ({ params, body }, { who, create }) =>
      show(db, "occupancy", await create((tx) => reportOccupancy(tx, params.id, body)), who),

    async closeCentre({ params: { id }, body }, { who, write }) {
      await write((tx) => endPeriod(tx, "centre", id, body.observedAt));
      return show(db, "centre", id, who);
    },
  }) satisfies Partial<Handlers>;
