import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { movePart } from "../../platform/journal/lifecycle.ts";
import { partsOf } from "../../platform/journal/queries.ts";

const MAX_KEPT_LABEL_LENGTH = 180;

export const plumeRules: RulesFor<"plume"> = {
  /**
   * A moved plume is relabelled if the survivor has one of that label, since the newer would otherwise replace the
   * other.
   */
  async onMerge(merge) {
    const { tx, from, to } = merge;
    const taken = new Set((await partsOf(tx.db, "plume", to.id)).map(({ label }) => label));
    for (const { id, label } of await partsOf(tx.db, "plume", from.id)) {
      const renamed = { label: `${label.slice(0, MAX_KEPT_LABEL_LENGTH)} (#${from.id})` };
      await movePart(merge, "plume", id, taken.has(label) ? renamed : {});
    }
  },
};
