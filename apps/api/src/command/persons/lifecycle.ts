import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { partsOf } from "../../platform/journal/queries.ts";

export const personRules: RulesFor<"person"> = {
  /** A register can hold thousands, so they move together. A tag that both incidents have shows as a likely double. */
  async onMerge({ tx, from, to }) {
    const persons = (await partsOf(tx.db, "person", from.id)).map((person) => ({ ...person, incidentId: to.id }));
    await tx.changeAll("person", "person.moved", persons, { incidentId: to.id });
  },
};
