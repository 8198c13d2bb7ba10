import { groupBy, type Team } from "@gripboard/contract";
import type { Row } from "../../../features/queue/queue.ts";
import { useWorld } from "../../../live/store.ts";
import { isDelayed, useApproaches } from "../state/useApproaches.ts";

/** `delaySeconds` is the delay that a road closure causes the first delayed team. */
export type AssignedTeams = { teams: Team[]; delaySeconds?: number };

/**
 * Returns a function that gives the teams on a row's action. The queue calls this hook once, so that only changed rows
 * redraw.
 */
export function useAssignedTeams(): (row: Row) => AssignedTeams {
  const world = useWorld();
  const open = [...world.assignment.values()].filter(({ endedAt }) => !endedAt);
  const byAction = groupBy(open, ({ actionId }) => actionId);
  const delayed = useApproaches().filter(isDelayed);
  return (row) => {
    const assignments = ("action" in row && row.action && byAction.get(row.action.id)) || [];
    const teams = assignments.flatMap(({ teamId }) => world.team.get(teamId) ?? []);
    return { teams, delaySeconds: delayed.find(({ teamId }) => teams.some(({ id }) => id === teamId))?.delaySeconds };
  };
}
