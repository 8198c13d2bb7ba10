import { isOpenAction } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { moveAll } from "../../platform/journal/lifecycle.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { dropDuplicateNeeds } from "./planning.ts";

export const actionRules: RulesFor<"action"> = {
  async onMerge(merge) {
    await dropDuplicateNeeds(merge.tx, merge.from.id, merge.to.id);
    await moveAll(merge, "action");
  },

  /** An incident can't close before all of its actions have ended. */
  async onClose({ tx, incident, observedAt }) {
    const actions = await partsOf(tx.db, "action", incident.id);
    if (actions.some(isOpenAction)) throw new Refusal("incident-has-open-actions");
    const lastEnd = latest(incident.startedAt, ...actions.map(({ endedAt }) => endedAt));
    tx.happenedAfter(observedAt, notBefore(lastEnd, "before-last-action-ended"));
  },
};
