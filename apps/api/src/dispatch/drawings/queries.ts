import type { Instant } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { selectAlive } from "../../platform/journal/lifespans.ts";

export const drawingsInForce = (db: Db, now: Instant) => selectAlive(db, "drawing", now);
