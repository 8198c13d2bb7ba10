import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { movePart } from "../../platform/journal/lifecycle.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { subjectOf } from "./commands.ts";

export const linkRules: RulesFor<"link"> = {
  /** A link moves along with its process, and ends if the survivor already has a link to the same subject. */
  async onMerge(merge) {
    const { tx, from, to, at, successors } = merge;
    for (const link of await partsOf(tx.db, "link", from.id)) {
      const successor = link.processId === null ? undefined : successors.get(`process ${link.processId}`);
      const processId = successor === undefined ? link.processId : successor;
      const subject = subjectOf({ ...link, processId });
      const [duplicate] = subject ? await partsOf(tx.db, "link", to.id).where(subject).whereNull("endedAt") : [];
      if (duplicate && !link.endedAt) await endAt(tx, "link", link, at);
      await movePart(merge, "link", link.id, { processId });
    }
  },
};
