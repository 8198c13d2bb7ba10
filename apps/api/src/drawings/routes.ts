import type { Handlers } from "../http/handlers.ts";
import { show } from "../journal/queries.ts";
import type { Services } from "../services.ts";
import { addDrawing, removeDrawing } from "./commands.ts";

export const drawingRoutes = ({ db }: Services) =>
  ({
    createDrawing: async ({ body }, { who, create }) =>
      show(db, "drawing", await create((tx) => addDrawing(tx, body)), who),

    removeDrawing: async ({ params, body }, { who, create }) =>
      show(db, "drawing", await create((tx) => removeDrawing(tx, params.id, body.observedAt)), who),
  }) satisfies Partial<Handlers>;
