import { partsOfRegion } from "../../geo/regions/membership.ts";
import type { Db } from "../../platform/database/sql.ts";
import type { WatchFilter } from "../../platform/live/watch.ts";
import { entryFilter } from "./entries.ts";
import { createMovementFilter } from "./positions.ts";
export const createWatchFilter = (db: Db): WatchFilter => ({
  check: async ({ regionId }) => void (await partsOfRegion(db, regionId)),
  forEntries: (entries) => entryFilter(db, entries),
  forMovements: createMovementFilter(db),
});
