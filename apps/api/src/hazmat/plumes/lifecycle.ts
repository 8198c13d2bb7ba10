import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { movePart } from "../../platform/journal/lifecycle.ts";
import { partsOf } from "../../platform/journal/queries.ts";

const MAX_KEPT_LABEL_LENGTH = 180;

export const plumeRules: RulesFor<"plume"> = {
  /** Two plumes with one label get different labels, or the newer would put the other out of force. */
  async onMerge(merge) {
    const { tx, from, to } = merge;
    const taken = new Set((await partsOf(tx.db, "plume", to.id)).map(({ label }) => label));
    for (const { id, label } of await partsOf(tx.db, "plume", from.id)) {
      const renamed = { label: `${label.slice(0, MAX_KEPT_LABEL_LENGTH)} (#${from.id})` };
      await movePart(merge, "plume", id, taken.has(label) ? renamed : {});
    }
  },
};
