import { type Closures, isArcOpen } from "../closures/closures.ts";
import { at } from "../graph/column.ts";
import { exitsOf, type Network } from "../graph/network.ts";

/** A search that has gone this far without reaching a team looks from the team's side too. */
export const STEPS_BEFORE_DOUBT = 20_000;

const DEAD_END_JUNCTIONS = 2000;

/**
 * The junctions that can be driven to from some others, if they are few and none is a goal. Without this check, a team
 * that is shut in would make a search from the goal cover the whole map.
 */
export function deadEndFrom(
  network: Network,
  closures: Closures,
  junctions: number[],
  isGoal: (junction: number) => boolean,
): Set<number> | undefined {
  const { arcs } = network;
  const reached = new Set(junctions);
  for (const junction of reached) {
    if (isGoal(junction) || reached.size > DEAD_END_JUNCTIONS) return undefined;
    for (const exit of exitsOf(network, junction))
      if (arcs.isAllowed[exit] && isArcOpen(closures, exit)) reached.add(at(arcs.head, exit));
  }
  return reached;
}
