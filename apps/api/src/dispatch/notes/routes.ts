import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { writeNote } from "./commands.ts";

export const noteRoutes = ({ db }: Services<"db">) =>
  ({
    writeNote: async ({ params, body }, { who, create }) =>
      showEntity(db, "note", await create((tx) => writeNote(tx, params.id, body)), who),
  }) satisfies Partial<Handlers>;
