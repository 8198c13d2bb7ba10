import { at, NONE } from "./column.ts";
import type { Network } from "./network.ts";

/**
 * The strongly connected component of each junction, identified by one of its members. This is Tarjan's algorithm with
 * an explicit stack, because a country's roads would overflow the call stack.
 */
export function findComponents({ junctionCount, arcs, exits }: Network): Int32Array {
  const component = new Int32Array(junctionCount).fill(NONE);
  const order = new Int32Array(junctionCount).fill(NONE);
  const lowLink = new Int32Array(junctionCount);
  const nextExit = exits.start.slice();
  const callStack: number[] = [];
  const unassigned: number[] = [];
  let entered = 0;

  function enter(junction: number) {
    order[junction] = lowLink[junction] = entered++;
    callStack.push(junction);
    unassigned.push(junction);
  }

  function leave(junction: number) {
    callStack.pop();
    if (at(lowLink, junction) < at(order, junction)) return;
    for (const member of unassigned.splice(unassigned.lastIndexOf(junction))) component[member] = junction;
  }

  function advance(junction: number) {
    const exit = at(nextExit, junction);
    if (exit === at(exits.start, junction + 1)) return leave(junction);

    const arc = at(exits.arc, exit);
    const next = at(arcs.head, arc);
    if (at(arcs.isAllowed, arc) && at(component, next) === NONE) {
      // The exit stays current, so that its low link is taken on the way back.
      if (at(order, next) === NONE) return enter(next);
      lowLink[junction] = Math.min(at(lowLink, junction), at(lowLink, next));
    }
    nextExit[junction] = exit + 1;
  }

  for (let root = 0; root < junctionCount; root++) {
    if (at(order, root) === NONE) enter(root);
    for (let junction = callStack.at(-1); junction !== undefined; junction = callStack.at(-1)) {
      advance(junction);
    }
  }
  return component;
}
