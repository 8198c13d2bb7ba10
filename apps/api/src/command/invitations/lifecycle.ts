import { latest } from "../../platform/clock.ts";
import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { partsOf } from "../../platform/journal/queries.ts";
export const invitationRules: RulesFor<"invitation"> = {
  /** The other incident may be somebody's illness, so a coordinator must decide whether a partner gets that too. */
  async onMerge({ tx, from, at }) {
    for (const { id, startedAt } of await partsOf(tx.db, "invitation", from.id).whereNull("endedAt")) {
      const endedAt = latest(at, startedAt);
      await tx.change("invitation", "invitation.ended", id, { endedAt }, endedAt);
    }
  },
};
