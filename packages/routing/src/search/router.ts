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
import { type Start, traversalsUpTo } from "./forward-search.ts";

/** A drive covers only the road from the snapped origin to its end point, and not the way to or from that road. */
export type Drive = {
  seconds: number;
  metres: number;
  /** 0 when the drive reaches the destination's own road, else the straight distance that is left. */
  shortM: number;
  path(): LonLat[];
};

/** The last part of a drive, which may go against one-ways. */
type Tail = { seconds: number; traversals: Traversal[] };

const NO_TAIL: Tail = { seconds: 0, traversals: [] };

export type End = EdgePoint & { shortM: number; tail?: Tail };

/**
 * Returns a function that finds the fastest drive from some starts to any of the ends. Its calls share one
 * `BackwardSearch`, so it is valid only until the next search on the network starts.
 */
export function routerTo(network: Network, closures: Closures, secondsPerM: SecondsPerMetre, ends: End[]) {
  const arrivals = ends
    .flatMap(({ shortM, tail = NO_TAIL, ...edgePoint }) =>
      linksTo(network, edgePoint).map((link) => ({
        ...link,
        shortM,
        tail,
        seconds: travelSeconds(secondsPerM, link) + tail.seconds,
      })),
    )
    .filter((link) => isOpen(closures, link));
  const search = new BackwardSearch(network, closures, secondsPerM, arrivals);

  /** The fastest of the drives that stay on one edge. They pass no junction, so the search can't find them. */
  function directFrom(starts: Start[]) {
    let best: { start: Start; traversal: Traversal; end: End; seconds: number } | undefined;
    for (const start of starts) {
      for (const end of ends) {
        if (end.edge !== start.edge) continue;
        const traversal = { edge: end.edge, fromM: start.alongM, toM: end.alongM };
        if (!isAllowed(network, traversal) || !isOpen(closures, traversal)) continue;
        const seconds = start.seconds + travelSeconds(secondsPerM, traversal) + (end.tail?.seconds ?? 0);
        if (seconds < (best?.seconds ?? Infinity)) best = { start, traversal, end, seconds };
      }
    }
    return best;
  }

  function departureFrom(starts: Start[]) {
    let best: { start: Start; link: JunctionLink; seconds: number } | undefined;
    for (const start of starts) {
      for (const link of linksFrom(network, start)) {
        if (!isOpen(closures, link)) continue;
        const seconds = start.seconds + travelSeconds(secondsPerM, link) + search.secondsFrom(link.junction);
        if (seconds < (best?.seconds ?? Infinity)) best = { start, link, seconds };
      }
    }
    return best;
  }

  return (starts: Start[]): Drive | null => {
    const direct = directFrom(starts);
    const departure = departureFrom(starts);
    if (direct && direct.seconds <= (departure?.seconds ?? Infinity)) {
      const { start, traversal, end, seconds } = direct;
      const traversals = [...traversalsUpTo(start.lastLeg), traversal, ...(end.tail?.traversals ?? [])];
      return { seconds, metres: sumM(traversals), shortM: end.shortM, path: () => lineOf(network, traversals) };
    }
    if (!departure) return null;

    // The next search overwrites this one's labels, so the arcs are copied at once. Only the geometry is lazy.
    const { arcs, metres, arrival } = search.routeFrom(departure.link.junction);
    const leaving = [...traversalsUpTo(departure.start.lastLeg), departure.link];
    const arriving = [arrival, ...arrival.tail.traversals];
    return {
      seconds: departure.seconds,
      metres: sumM(leaving) + metres + sumM(arriving),
      shortM: arrival.shortM,
      path: () => lineOf(network, [...leaving, ...arcs.map((arc) => wholeArc(network, arc)), ...arriving]),
    };
  };
}

const sumM = (traversals: Traversal[]) => traversals.reduce((sum, traversal) => sum + lengthM(traversal), 0);
