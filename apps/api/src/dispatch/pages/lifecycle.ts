import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { partsOf } from "../../platform/journal/queries.ts";

export const pageRules: RulesFor<"page"> = {
  async onClose({ tx, incident }) {
    const running = await partsOf(tx.db, "page", incident.id).whereNull("endedAt");
    await tx.changeAll("page", "page.ended", running, { endedAt: tx.now });
  },
};
