import FlatQueue from "flatqueue";
import { at } from "./column.ts";
import type { Network } from "./network.ts";
import { linksFrom, type Spot, type Stretch, wholeArc } from "./stretch.ts";

/** A stretch that is entered after `startS` seconds, and the leg that led to it. */
export type Leg = { stretch: Stretch; startS: number; previous: Leg | null };

/** A spot from which a drive goes on, the seconds it took to get there, and the last leg of that. */
export type Start = Spot & { seconds: number; lead: Leg | null };

/** How much of a stretch may be driven, from its beginning. */
type Extent = (stretch: Stretch) => Stretch | null;

/**
 * Dijkstra's algorithm with the traffic: every leg that can be entered within the limit. It keeps its own labels, in
 * proportion to what it reaches, so it can run in the middle of a `BackwardSearch`.
 */
export function sweep(
  network: Network,
  secondsOf: (stretch: Stretch) => number,
  starts: Start[],
  extentOf: Extent,
  limitS = Infinity,
): Leg[] {
  const { arcs, exits } = network;
  const legs: Leg[] = [];
  const settled = new Set<number>();
  const queue = new FlatQueue<{ junction: number; seconds: number; leg: Leg }>();

  function enter(wanted: Stretch, junction: number, startS: number, previous: Leg | null) {
    const stretch = startS < limitS && extentOf(wanted);
    if (!stretch) return;
    const leg = { stretch, startS, previous };
    legs.push(leg);
    const seconds = startS + secondsOf(stretch);
    if (stretch.toM === wanted.toM && !settled.has(junction)) queue.push({ junction, seconds, leg }, seconds);
  }

  for (const start of starts) {
    for (const link of linksFrom(network, start)) enter(link, link.junction, start.seconds, start.lead);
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

export function stretchesUpTo(last: Leg | null): Stretch[] {
  const stretches: Stretch[] = [];
  for (let leg = last; leg; leg = leg.previous) stretches.push(leg.stretch);
  return stretches.reverse();
}
