import { endPeriod } from "../../dispatch/incidents/periods.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { editCentre, openCentre, reportOccupancy } from "./commands.ts";

export const centreRoutes = ({ db }: Services<"db">) =>
  ({
    openCentre: async ({ params, body }, { who, create }) =>
      showEntity(db, "centre", await create((tx) => openCentre(tx, params.id, body)), who),

    async editCentre({ params: { id }, body }, { who, write }) {
      await write((tx) => editCentre(tx, id, body));
      return showEntity(db, "centre", id, who);
    },

    reportOccupancy: async ({ params, body }, { who, create }) =>
      showEntity(db, "occupancy", await create((tx) => reportOccupancy(tx, params.id, body)), who),

    async closeCentre({ params: { id }, body }, { who, write }) {
      await write((tx) => endPeriod(tx, "centre", id, body.observedAt));
      return showEntity(db, "centre", id, who);
    },
  }) satisfies Partial<Handlers>;
