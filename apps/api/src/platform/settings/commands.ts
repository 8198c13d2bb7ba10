import type { BodyOf } from "@gripboard/contract";
import { toRow } from "../database/sql.ts";
import type { Tx } from "../journal/tx.ts";
import { getSettings } from "./queries.ts";

const THE_ONLY_ROW = 1;

export async function editSettings(tx: Tx, edits: BodyOf<"editSettings">): Promise<void> {
  const { speedsKmPerH } = await getSettings(tx.db);
  await tx.db("settings").update(toRow(tx.db, { ...edits, speedsKmPerH: { ...speedsKmPerH, ...edits.speedsKmPerH } }));
  // A new period of retention is then applied within a minute.
  if (edits.personalDays || edits.positionDays) await tx.db("chores").delete();
  await tx.audit("settings.edited", THE_ONLY_ROW, edits);
}
