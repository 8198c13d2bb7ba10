import { groupBy, type TeamStatus } from "@gripboard/contract";
import type { Row } from "../../../features/queue/queue.ts";
import { roundTeamIds, type Stage, stagesIn } from "../../../features/queue/stages.ts";
import { useWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { isDelayed, useApproaches } from "../state/useApproaches.ts";

/** How far one service is with a row. `teams` names the first team, and `delaySeconds` is due to a road closure. */
export type ServiceState = {
  key: string | number;
  service: string;
  stage?: Stage;
  /** Set where it waits with another priority than its row shows. */
  priority?: string;
  teams?: string;
  status?: TeamStatus;
  delaySeconds?: number;
};

/** Returns a function that gives a row's services. A list calls this hook once, so that only changed rows redraw. */
export function useServiceStates(): (row: Row) => ServiceState[] {
  const world = useWorld();
  const lookups = useLookups();
  const stageOf = stagesIn(world, lookups, useNow(5));
  const onRounds = roundTeamIds(world);
  const open = [...world.assignment.values()].filter(({ endedAt }) => !endedAt);
  const byAction = groupBy(open, ({ actionId }) => actionId);
  const delayed = useApproaches().filter(isDelayed);

  return (row) => {
    if ("call" in row) return row.services.map((service) => ({ key: service, service }));
    return row.actions.map((action) => {
      const stage = stageOf(action);
      const teamIds =
        stage === "onRound" ? [onRounds.get(action.id)] : byAction.get(action.id)?.map(({ teamId }) => teamId);
      const [first, ...others] = (teamIds ?? []).flatMap((id) => world.team.get(id ?? 0) ?? []);
      return {
        key: action.id,
        service: lookups.serviceOfKind(action.kind),
        stage,
        priority: stage === "waiting" && action.priority !== row.priority ? action.priority : undefined,
        teams: first && first.callSign + (others.length > 0 ? ` +${others.length}` : ""),
        status: stage === "inProgress" ? first?.status : undefined,
        delaySeconds: delayed.find(({ teamId }) => teamIds?.includes(teamId))?.delaySeconds,
      };
    });
  };
}

export const areSameStates = (a: ServiceState[], b: ServiceState[]): boolean => JSON.stringify(a) === JSON.stringify(b);
