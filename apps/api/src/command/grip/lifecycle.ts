import { withoutSuperseded } from "@gripboard/temporal";
import { latest } from "../../platform/clock.ts";
import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { movePart } from "../../platform/journal/lifecycle.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { lastChangeAt, partsOf } from "../../platform/journal/queries.ts";
import { callCommandTeams, classify } from "./commands.ts";

export const conveningRules: RulesFor<"convening"> = {
  /** The merged incident's active command teams move to the survivor, unless the survivor has already called them. */
  async onMerge(merge) {
    const { tx, from, to, at } = merge;
    const survivorConvenings = await partsOf(tx.db, "convening", to.id).whereNull("endedAt");
    for (const convening of await partsOf(tx.db, "convening", from.id).whereNull("endedAt")) {
      if (survivorConvenings.some(({ team }) => team === convening.team)) await endAt(tx, "convening", convening, at);
      else await movePart(merge, "convening", convening.id);
    }
  },

  onReopen: ({ tx, incident, at }) => callCommandTeams(tx, incident, at),
};

export const classificationRules: RulesFor<"classification"> = {
  /** The survivor gets the higher GRIP level, and takes over the disaster type if it has none. */
  async onMerge({ tx, from, to, at }) {
    const changes = await partsOf(tx.db, "classification", from.id);
    const reasonFor = (field: "gripLevel" | "disasterType") =>
      `#${from.id}: ${withoutSuperseded(changes.filter((change) => change[field] !== null)).at(-1)?.reason}`;
    const since = latest(at, await lastChangeAt(tx.db, "incident", to.id, "gripLevel"));
    if (from.disasterType && !to.disasterType) {
      await classify(tx, to, { disasterType: from.disasterType }, reasonFor("disasterType"), since);
    }
    const levelApplies = from.state === "open" || to.state !== "open";
    if (levelApplies && from.gripLevel > to.gripLevel)
      await classify(tx, to, { gripLevel: from.gripLevel }, reasonFor("gripLevel"), since);
    else await callCommandTeams(tx, to, at);
  },
};
