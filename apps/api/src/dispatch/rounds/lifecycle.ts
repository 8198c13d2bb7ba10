import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { carryOnRounds } from "./carry-on.ts";

export const roundRules: RulesFor<"round"> = {
  /** A job whose action was joined with another is replaced by that one, unless a team has it already. */
  async onMerge({ tx, from, to }) {
    const actionIds = await tx.db("actions").whereIn("incidentId", [from.id, to.id]).pluck("id");
    await carryOnRounds(tx, { actionIds }, tx.now);
  },
};
