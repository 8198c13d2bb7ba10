import { at } from "./column.ts";
import { backwardArc, exitsOf, forwardArc, type Network, opposite } from "./network.ts";

/** For each junction, whether it can be driven to from a connected edge, and whether one can be driven to from it. */
export type Access = { canBeReached: Uint8Array; canBeLeft: Uint8Array };

function spreadFrom(network: Network, connected: Int32Array, arcToFollow: (exit: number) => number): Uint8Array {
  const { junctionCount, arcs } = network;
  const isMarked = new Uint8Array(junctionCount);
  const pending: number[] = [];
  function mark(junction: number): void {
    if (!isMarked[junction]) pending.push(junction);
    isMarked[junction] = 1;
  }
  for (const edge of connected) for (const arc of [forwardArc(edge), backwardArc(edge)]) mark(at(arcs.head, arc));
  for (let junction = pending.pop(); junction !== undefined; junction = pending.pop())
    for (const exit of exitsOf(network, junction)) if (arcs.isAllowed[arcToFollow(exit)]) mark(at(arcs.head, exit));
  return isMarked;
}

export const findAccess = (network: Network, connected: Int32Array): Access => ({
  canBeReached: spreadFrom(network, connected, (exit) => exit),
  canBeLeft: spreadFrom(network, connected, opposite),
});
