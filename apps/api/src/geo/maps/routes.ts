import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { tileVersion } from "../tiles/queries.ts";
import { listMaps } from "./queries.ts";

export const mapRoutes = ({ db }: Services<"db">) =>
  ({
    listMaps: async () => ({
      items: await listMaps(db),
      next: null,
      tileVersion: await tileVersion(db),
      baseTileVersion: await tileVersion(db, "base"),
    }),
  }) satisfies Partial<Handlers>;
