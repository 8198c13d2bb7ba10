import { latest } from "../../platform/clock.ts";
import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { moveAll } from "../../platform/journal/lifecycle.ts";
import { clearDrawings, restoreClearedDrawings } from "./commands.ts";

export const drawingRules: RulesFor<"drawing"> = {
  async onMerge(merge) {
    const { tx, to, at } = merge;
    await moveAll(merge, "drawing");
    if (to.closedAt) await clearDrawings(tx, to.id, latest(to.closedAt, at));
  },
  onClose: ({ tx, incident, at }) => clearDrawings(tx, incident.id, at),
  onReopen: ({ tx, incident, closedAt, at }) => restoreClearedDrawings(tx, incident.id, closedAt, at),
};
