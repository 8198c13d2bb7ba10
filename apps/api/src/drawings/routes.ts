import { blocksAnyRoad } from "../drives/roads.ts";
import type { Handlers } from "../http/handlers.ts";
import { show } from "../journal/queries.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { addDrawing, removeDrawing } from "./commands.ts";

export function drawingRoutes(services: Services) {
  const { db } = services;
  return {
    async createDrawing({ body }, { who, create }) {
      const drawing = await show(db, "drawing", await create((tx) => addDrawing(tx, body)), who);
      return { ...drawing, onRoad: await blocksAnyRoad(services, drawing.geometry) };
    },

    async removeDrawing({ params: { id }, body }, { who, create }) {
      const own = db("journal").where({ entity: "drawing", entityId: id, event: "drawing.added", actorId: who.userId });
      if (who.role === "field" && !(await own.first("seq"))) throw new Refusal("forbidden");
      return show(db, "drawing", await create((tx) => removeDrawing(tx, id, body.observedAt)), who);
    },
  } satisfies Partial<Handlers>;
}
