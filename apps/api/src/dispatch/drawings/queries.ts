import type { Instant } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntities } from "../../platform/journal/tables.ts";

export const drawingsInForce = (db: Db, now: Instant) =>
  selectEntities(db, "drawing").whereNull("removedAt").whereRaw("(ends_at is null or ends_at > ?)", now);
