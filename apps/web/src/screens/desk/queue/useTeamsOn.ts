import { groupBy, type Team } from "@gripboard/contract";
import type { Row } from "../../../features/queue/queue.ts";
import { useWorld } from "../../../live/store.ts";
import { isDelayed, useApproaches } from "../state/useApproaches.ts";

/** `delaySeconds` is what a closure costs the first of them that it holds up. */
export type TeamsOn = { teams: Team[]; delaySeconds?: number };

/** The teams on each row's action. It is asked once for the whole queue, so that only rows that change are redrawn. */
export function useTeamsOn(): (row: Row) => TeamsOn {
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
