import { type Action, type Id, type Incident, isOpenAction, type World } from "@gripboard/contract";
import { useWorld } from "../../../live/store.ts";

export type Stop = { action: Action; incident: Incident };

/** Those of the actions that are still open, each with its incident. */
export const stopsOf = (world: World, actionIds: Id[]): Stop[] =>
  actionIds.flatMap((id) => {
    const action = world.action.get(id);
    const incident = world.incident.get(action?.incidentId ?? 0);
    return action && incident && isOpenAction(action) ? { action, incident } : [];
  });

/** What is left of a team's round. */
export function useRoundIds(teamId: Id | null | undefined): Id[] {
  return [...useWorld().round.values()].find((round) => round.teamId === teamId)?.actionIds ?? [];
}
