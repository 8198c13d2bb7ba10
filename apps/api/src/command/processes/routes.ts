import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { editProcess, endProcess, startProcess } from "./commands.ts";

export const processRoutes = ({ db }: Services<"db">) =>
  ({
    startProcess: async ({ params, body }, { who, create }) =>
      showEntity(db, "process", await create((tx) => startProcess(tx, params.id, body)), who),

    async editProcess({ params: { id }, body }, { who, write }) {
      await write((tx) => editProcess(tx, id, body));
      return showEntity(db, "process", id, who);
    },

    async endProcess({ params: { id }, body }, { who, write }) {
      await write((tx) => endProcess(tx, id, body.observedAt));
      return showEntity(db, "process", id, who);
    },
  }) satisfies Partial<Handlers>;
