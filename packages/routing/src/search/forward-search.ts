import FlatQueue from "flatqueue";
import { at } from "../graph/column.ts";
import type { Network } from "../graph/network.ts";
import { type EdgePoint, linksFrom, type Traversal, wholeArc } from "../graph/traversal.ts";

/** A traversal that begins `startS` seconds into a drive, and the leg before it. */
export type Leg = { traversal: Traversal; startS: number; previous: Leg | null };

/** A point from which a drive continues, with the time and the last leg that it took to get there. */
export type RouteStart = EdgePoint & { seconds: number; lastLeg: Leg | null; facing?: number };

/** Returns the part of a traversal that may be driven, from its beginning, or null if none may. */
type DrivablePart = (traversal: Traversal) => Traversal | null;

/**
 * Dijkstra's algorithm forwards: returns every leg that can be entered within the limit. It keeps its own labels, for
 * only the junctions that it reaches, so it can run in the middle of a `BackwardSearch`.
 */
export function searchForward(
  network: Network,
  secondsOf: (traversal: Traversal) => number,
  starts: RouteStart[],
  drivablePartOf: DrivablePart,
  limitS = Infinity,
): Leg[] {
  const { arcs, exits } = network;
  const legs: Leg[] = [];
  const settled = new Set<number>();
  const queue = new FlatQueue<{ junction: number; seconds: number; leg: Leg }>();

  function enter(requested: Traversal, junction: number, startS: number, previous: Leg | null) {
    const traversal = startS < limitS && drivablePartOf(requested);
    if (!traversal) return;
    const leg = { traversal, startS, previous };
    legs.push(leg);
    const seconds = startS + secondsOf(traversal);
    if (traversal.toM === requested.toM && !settled.has(junction)) queue.push({ junction, seconds, leg }, seconds);
  }

  for (const start of starts) {
    for (const link of linksFrom(network, start)) enter(link, link.junction, start.seconds, start.lastLeg);
  }

  for (let next = queue.pop(); next; next = queue.pop()) {
    const { junction, seconds, leg } = next;
    if (settled.has(junction)) continue;
    settled.add(junction);
    for (let exit = at(exits.start, junction); exit < at(exits.start, junction + 1); exit++) {
      const arc = at(exits.arc, exit);
      if (at(arcs.isAllowed, arc)) enter(wholeArc(network, arc), at(arcs.head, arc), seconds, leg);
    }
  }
  return legs;
}

export function traversalsUpTo(last: Leg | null): Traversal[] {
  const traversals: Traversal[] = [];
  for (let leg = last; leg; leg = leg.previous) traversals.push(leg.traversal);
  return traversals.reverse();
}
