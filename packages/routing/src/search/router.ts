import type { LonLat } from "@gripboard/temporal";
import { type Closures, isOpen } from "../closures/closures.ts";
import type { Network } from "../graph/network.ts";
import { type SecondsPerMetre, travelSeconds } from "../graph/travel-time.ts";
import {
  type EdgePoint,
  isAllowed,
  type JunctionLink,
  lengthM,
  lineOf,
  linksFrom,
  linksTo,
  type Traversal,
  wholeArc,
} from "../graph/traversal.ts";
import { BackwardSearch } from "./backward-search.ts";
import { type RouteStart, traversalsUpTo } from "./forward-search.ts";

/** A drive covers only the road from the snapped origin to its end point, and not the way to or from that road. */
export type Drive = {
  seconds: number;
  metres: number;
  /**
   * The straight distance left from the drive's end to the destination. It is 0 if the drive reaches the destination's
   * own road.
   */
  shortM: number;
  path(): LonLat[];
};

/** The last part of a drive, which may go against one-ways. */
type FinalApproach = { seconds: number; traversals: Traversal[] };

const NO_FINAL_APPROACH: FinalApproach = { seconds: 0, traversals: [] };

export type RouteEnd = EdgePoint & { shortM: number; finalApproach?: FinalApproach };

/**
 * Returns a function that finds the fastest drive from some starts to any of the ends. Its calls share one
 * `BackwardSearch`, so it is valid only until the next search on the network starts.
 */
export function routerTo(network: Network, closures: Closures, secondsPerM: SecondsPerMetre, ends: RouteEnd[]) {
  const arrivals = ends
    .flatMap(({ shortM, finalApproach = NO_FINAL_APPROACH, ...edgePoint }) =>
      linksTo(network, edgePoint).map((link) => ({
        ...link,
        shortM,
        finalApproach,
        seconds: travelSeconds(secondsPerM, link) + finalApproach.seconds,
      })),
    )
    .filter((link) => isOpen(closures, link));
  const search = new BackwardSearch(network, closures, secondsPerM, arrivals);

  /** The fastest of the drives that stay on one edge. They pass no junction, so the search can't find them. */
  function directFrom(starts: RouteStart[]) {
    let best: { start: RouteStart; traversal: Traversal; end: RouteEnd; seconds: number } | undefined;
    for (const start of starts) {
      for (const end of ends) {
        if (end.edge !== start.edge) continue;
        const traversal = { edge: end.edge, fromM: start.alongM, toM: end.alongM };
        if (!isAllowed(network, traversal) || !isOpen(closures, traversal)) continue;
        const seconds = start.seconds + travelSeconds(secondsPerM, traversal) + (end.finalApproach?.seconds ?? 0);
        if (seconds < (best?.seconds ?? Infinity)) best = { start, traversal, end, seconds };
      }
    }
    return best;
  }

  function departureFrom(starts: RouteStart[]) {
    let best: { start: RouteStart; link: JunctionLink; seconds: number } | undefined;
    for (const start of starts) {
      for (const link of linksFrom(network, start)) {
        if (!isOpen(closures, link)) continue;
        const seconds = start.seconds + travelSeconds(secondsPerM, link) + search.secondsFrom(link.junction);
        if (seconds < (best?.seconds ?? Infinity)) best = { start, link, seconds };
      }
    }
    return best;
  }

  return (starts: RouteStart[]): Drive | null => {
    const direct = directFrom(starts);
    const departure = departureFrom(starts);
    if (direct && direct.seconds <= (departure?.seconds ?? Infinity)) {
      const { start, traversal, end, seconds } = direct;
      const traversals = [...traversalsUpTo(start.lastLeg), traversal, ...(end.finalApproach?.traversals ?? [])];
      return { seconds, metres: sumM(traversals), shortM: end.shortM, path: () => lineOf(network, traversals) };
    }
    if (!departure) return null;

    // The next search overwrites this one's labels, so the arcs are copied at once. Only the geometry is lazy.
    const { arcs, metres, arrival } = search.routeFrom(departure.link.junction);
    const leaving = [...traversalsUpTo(departure.start.lastLeg), departure.link];
    const arriving = [arrival, ...arrival.finalApproach.traversals];
    return {
      seconds: departure.seconds,
      metres: sumM(leaving) + metres + sumM(arriving),
      shortM: arrival.shortM,
      path: () => lineOf(network, [...leaving, ...arcs.map((arc) => wholeArc(network, arc)), ...arriving]),
    };
  };
}

const sumM = (traversals: Traversal[]) => traversals.reduce((sum, traversal) => sum + lengthM(traversal), 0);
