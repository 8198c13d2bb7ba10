import { checkShape } from "../../geo/outlines/repair.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { drawArea } from "./commands.ts";
import { contentsOf } from "./queries.ts";

export const areaRoutes = ({ db }: Services<"db">) =>
  ({
    async drawArea({ params, body }, { who, create }) {
      const checked = body.geometry && (await checkShape(db, body.geometry));
      const id = await create((tx) => drawArea(tx, params.id, body, checked?.geometry ?? null));
      return { ...(await showEntity(db, "area", id, who)), repaired: checked?.repaired ?? false };
    },

    getAreaContents: async ({ body }) => contentsOf(db, (await checkShape(db, body.geometry)).geometry),
  }) satisfies Partial<Handlers>;
