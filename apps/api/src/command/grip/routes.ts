import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { convene, setDisasterType, setGrip } from "./commands.ts";
import { setParticulars } from "./particulars.ts";

export const gripRoutes = ({ db }: Services<"db">) =>
  ({
    setGrip: async ({ params, body }, { who, create }) =>
      showEntity(db, "classification", await create((tx) => setGrip(tx, params.id, body)), who),

    setDisasterType: async ({ params, body }, { who, create }) =>
      showEntity(db, "classification", await create((tx) => setDisasterType(tx, params.id, body)), who),

    async setParticulars({ params: { id }, body }, { write }) {
      await write((tx) => setParticulars(tx, id, body));
      return { particulars: (await getSurvivor(db, id)).particulars };
    },

    async convene({ params: { id }, body }, { who, write }) {
      await write((tx) => convene(tx, id, body.observedAt));
      return showEntity(db, "convening", id, who);
    },
  }) satisfies Partial<Handlers>;
