import type { Instant } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { selectEntities } from "../journal/tables.ts";

export const drawingsInForce = (db: Db, now: Instant) =>
  selectEntities(db, "drawing").whereNull("removedAt").whereRaw("(ends_at is null or ends_at > ?)", now);
