import type { RulesFor } from "../../platform/journal/lifecycle.ts";
import { withdrawTasks } from "./commands.ts";

export const measurementRules: RulesFor<"measurement"> = {
  onClose: ({ tx, incident, at }) => withdrawTasks(tx, { incidentId: incident.id }, at),
  onDisband: ({ tx, team, at }) => withdrawTasks(tx, { teamId: team.id }, at),
};
