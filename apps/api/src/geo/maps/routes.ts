import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { tileVersion } from "../tiles/queries.ts";
import { removeMap } from "./commands.ts";
import { listMaps } from "./queries.ts";
import { deleteMaps } from "./store.ts";

export const mapRoutes = ({ db }: Services<"db">) =>
  ({
    listMaps: async () => ({
      items: await listMaps(db),
      next: null,
      tileVersion: await tileVersion(db),
      baseTileVersion: await tileVersion(db, "base"),
    }),

    async removeMap({ params }, { create }) {
      const id = await create((tx) => removeMap(tx, params.name));
      await deleteMaps(db, [id]);
      return {};
    },
  }) satisfies Partial<Handlers>;
