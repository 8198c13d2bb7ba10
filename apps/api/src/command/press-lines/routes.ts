import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { approvePressLine, writePressLine } from "./commands.ts";

export const pressLineRoutes = ({ db }: Services<"db">) =>
  ({
    writePressLine: async ({ params, body }, { who, create }) =>
      showEntity(db, "pressLine", await create((tx) => writePressLine(tx, params.id, body)), who),

    async approvePressLine({ params: { id }, body }, { who, write }) {
      await write((tx) => approvePressLine(tx, id, body));
      return showEntity(db, "pressLine", id, who);
    },
  }) satisfies Partial<Handlers>;
