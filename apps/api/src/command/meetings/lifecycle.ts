import { latest } from "../../platform/clock.ts";
import { movePart, type RulesFor } from "../../platform/journal/lifecycle.ts";
import { lastChangeAt, partsOf } from "../../platform/journal/queries.ts";

export const meetingRules: RulesFor<"meeting"> = {
  /** A team has one meeting in progress and one planned. Where both incidents have one, the survivor's goes on. */
  async onMerge(merge) {
    const { tx, from, to, at } = merge;
    const coming = await partsOf(tx.db, "meeting", to.id).whereNull("endedAt");
    for (const { id, team, heldAt, endedAt } of await partsOf(tx.db, "meeting", from.id)) {
      if (!endedAt && coming.some((other) => other.team === team && !other.heldAt === !heldAt)) {
        const since = latest(at, heldAt, await lastChangeAt(tx.db, "meeting", id, "team"));
        await tx.change("meeting", "meeting.ended", id, { endedAt: since }, since);
      }
      await movePart(merge, "meeting", id);
    }
  },
};
