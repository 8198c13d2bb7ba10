import type { Handlers } from "../http/handlers.ts";
import { show } from "../journal/queries.ts";
import type { Services } from "../services.ts";
import { editProcess, endProcess, startProcess } from "./commands.ts";

export const processRoutes = ({ db }: Services) =>
  ({
    startProcess: async ({ params, body }, { who, create }) =>
      show(db, "process", await create((tx) => startProcess(tx, params.id, body)), who),

    async editProcess({ params: { id }, body }, { who, write }) {
      await write((tx) => editProcess(tx, id, body));
      return show(db, "process", id, who);
    },

    async endProcess({ params: { id }, body }, { who, write }) {
      await write((tx) => endProcess(tx, id, body.observedAt));
      return show(db, "process", id, who);
    },
  }) satisfies Partial<Handlers>;
