import { type Action, type Id, isDue, isHeld, LAST_URGENT, type World } from "@gripboard/contract";
import type { LookupIndex } from "../../server/lookups.ts";

/** How far an open action has got, starting with what asks most of the desk. */
export const STAGES = ["waiting", "inProgress", "onRound", "held", "planned"] as const;
export type Stage = (typeof STAGES)[number];

export const isUrgent = (urgency: number): boolean => urgency <= LAST_URGENT;

/** For each action on a round, the team whose round that is. */
export const roundTeamIds = (world: World): Map<Id, Id> =>
  new Map([...world.round.values()].flatMap(({ teamId, actionIds }) => actionIds.map((id) => [id, teamId])));

/** Gives the stage of an open action. One that is urgent still waits when it has a place further down a round. */
export function stagesIn(world: World, { urgencyOf }: LookupIndex, nowMs: number): (action: Action) => Stage {
  const onRounds = roundTeamIds(world);
  return (action) => {
    if (action.state !== "pending") return "inProgress";
    if (isHeld(action, nowMs)) return "held";
    if (!isDue(action, nowMs)) return "planned";
    return onRounds.has(action.id) && !isUrgent(urgencyOf(action.priority)) ? "onRound" : "waiting";
  };
}
