import { type Id, may } from "@gripboard/contract";
import { checkShape } from "../../geo/outlines/repair.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { pageOf } from "../../platform/database/sql.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { isInvitedTo } from "../../platform/journal/partners.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { blocksAnyRoad } from "../drives/roads.ts";
import { getSurvivor, refuseUninvited } from "../incidents/queries.ts";
import { refuseOtherIncidents } from "../incidents/reporting.ts";
import { addDrawing, editDrawing, refuseFarClosure, removeDrawing, restoreDrawing } from "./commands.ts";
import { importDrawings } from "./import.ts";

export function drawingRoutes(services: RoadServices) {
  const { db } = services;

  async function change(id: Id, { who, write }: Context, command: (tx: Tx) => Promise<void>) {
    const { authorId, incidentId } = await getEntity(db, "drawing", id);
    if (who.role === "partner" && !isInvitedTo(who, incidentId, "map"))
      throw new Refusal("not-found", { what: "drawing" });
    if (!may(who, "dispatch") && authorId !== who.userId) throw new Refusal("forbidden");
    await write(async (tx) => {
      await command(tx);
      await refuseFarClosure(tx, who, await tx.get("drawing", id));
    });
    return getEntity(db, "drawing", id);
  }

  return {
    async createDrawing({ body }, { who, create }) {
      await refuseUninvited(db, who, body.incidentId ?? 0, "map");
      const { geometry, repaired } = await checkShape(db, body.geometry);
      const id = await create(async (tx) => {
        await refuseOtherIncidents(tx, who, body.incidentId, body.observedAt);
        const drawing = await addDrawing(tx, { ...body, geometry });
        await refuseFarClosure(tx, who, drawing);
        return drawing;
      });
      return { ...(await getEntity(db, "drawing", id)), repaired, onRoad: await blocksAnyRoad(services, geometry) };
    },

    async editDrawing({ params: { id }, body }, context) {
      const checked = body.geometry && (await checkShape(db, body.geometry));
      const drawing = await change(id, context, (tx) => editDrawing(tx, id, { ...body, geometry: checked?.geometry }));
      return {
        ...drawing,
        repaired: checked?.repaired ?? false,
        onRoad: await blocksAnyRoad(services, drawing.geometry),
      };
    },

    removeDrawing: ({ params: { id }, body }, context) =>
      change(id, context, (tx) => removeDrawing(tx, id, body.observedAt)),

    restoreDrawing: ({ params: { id }, body }, context) =>
      change(id, context, (tx) => restoreDrawing(tx, id, body.observedAt)),

    async listDrawings({ params, query }, { who }) {
      await refuseUninvited(db, who, params.id, "map");
      return pageOf(partsOf(db, "drawing", (await getSurvivor(db, params.id)).id), query);
    },

    importDrawings: ({ params }, context) => importDrawings(services, context, params.id),
  } satisfies Partial<Handlers>;
}
