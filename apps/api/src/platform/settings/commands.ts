import type { BodyOf } from "@gripboard/contract";
import { toRow } from "../database/sql.ts";
import type { Tx } from "../journal/tx.ts";
import { getSettings } from "./queries.ts";

const SETTINGS_ROW_ID = 1;

export async function editSettings(tx: Tx, edits: BodyOf<"editSettings">): Promise<void> {
  const present = await getSettings(tx.db);
  const routineSpeeds = Object.entries({ ...present.routineSpeedsKmPerH, ...edits.routineSpeedsKmPerH });
  const speeds = {
    speedsKmPerH: { ...present.speedsKmPerH, ...edits.speedsKmPerH },
    routineSpeedsKmPerH: Object.fromEntries(routineSpeeds.filter(([, speed]) => speed !== null)),
  };
  await tx.db("settings").update(toRow(tx.db, { ...edits, ...speeds }));
  // Forgetting the last housekeeping run makes a new retention period take effect within a minute.
  if (edits.personalDays || edits.positionDays || edits.audienceDays || edits.accessDays)
    await tx.db("chores").delete();
  await tx.audit("settings.edited", SETTINGS_ROW_ID, edits);
}
