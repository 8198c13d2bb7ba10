import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { tileVersion } from "../tiles/queries.ts";
import { listMaps } from "./queries.ts";

export const mapRoutes = ({ db }: Services) =>
  ({
    listMaps: async () => ({ items: await listMaps(db), next: null, tileVersion: await tileVersion(db) }),
  }) satisfies Partial<Handlers>;
