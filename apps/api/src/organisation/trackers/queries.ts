import type { Id, ResponseOf } from "@gripboard/contract";
import { columns, type Db } from "../../platform/database/sql.ts";
import { getEntity } from "../../platform/journal/tables.ts";

const SET_ASIDE_SHOWN = 20;

export async function getTracker(db: Db, teamId: Id): Promise<ResponseOf<"getTracker">> {
  await getEntity(db, "team", teamId);
  return {
    tracker: (await db("trackers").where({ teamId }).first("enrolledAt", "heardAt", "batteryPercent")) ?? null,
    setAside: await db("setAsidePositions")
      .select(columns(db, ["observedAt", "recordedAt", "location", "reason"]))
      .where({ teamId })
      .orderBy("recordedAt", "desc")
      .orderBy("observedAt", "desc")
      .limit(SET_ASIDE_SHOWN),
  };
}
