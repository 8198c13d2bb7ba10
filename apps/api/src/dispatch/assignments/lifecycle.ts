import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { Refusal } from "../../platform/refusal.ts";
import { describeAssignment } from "./queries.ts";

export const assignmentRules: RulesFor<"assignment"> = {
  /** A team can't be disbanded while it is on a job. */
  async onDisband({ tx, team: { assignmentId, callSign } }) {
    if (assignmentId) throw new Refusal("team-busy", { callSign, ...(await describeAssignment(tx.db, assignmentId)) });
  },
};
