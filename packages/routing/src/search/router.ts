import type { LonLat } from "@gripboard/temporal";
import { type Closures, isOpen } from "../closures/closures.ts";
import type { Network } from "../graph/network.ts";
import { edgeOf } from "../graph/network.ts";
import { type Costs, travelSeconds } from "../graph/travel-time.ts";
import {
  type EdgePoint,
  isAllowed,
  lengthM,
  lineOf,
  linksFrom,
  linksTo,
  type Traversal,
  wholeArc,
} from "../graph/traversal.ts";
import { U_TURN_SECONDS } from "../graph/turns.ts";
import { BackwardSearch } from "./backward-search.ts";
import { type RouteStart, traversalsUpTo } from "./forward-search.ts";

/** A drive covers only the road from the snapped origin to its end point, and not the way to or from that road. */
export type RoadDrive = {
  seconds: number;
  metres: number;
  /**
   * The straight distance left from the drive's end to the destination. It is 0 if the drive reaches the destination's
   * own road.
   */
  shortM: number;
  traversals(): Traversal[];
  path(): LonLat[];
};

/** The last part of a drive, which may go against one-ways. */
type FinalApproach = { seconds: number; traversals: Traversal[] };

const NO_FINAL_APPROACH: FinalApproach = { seconds: 0, traversals: [] };

export type RouteEnd = EdgePoint & { shortM: number; finalApproach?: FinalApproach };

/** It gives null too for a drive that takes as long as the limit. */
export type Router = (starts: RouteStart[], limitS?: number) => RoadDrive | null;

/** With more teams than this, one search all round is quicker than one aimed at each. */
const MAX_AIMS = 40;

/**
 * Returns a function that finds the fastest drive from some starts to any of the ends. Each of the first calls aims a
 * search at its team. The others share one search all round.
 */
export function routerTo(network: Network, closures: Closures, costs: Costs, ends: RouteEnd[], teamCount = 1): Router {
  const arrivals = ends
    .flatMap(({ shortM, finalApproach = NO_FINAL_APPROACH, ...edgePoint }) =>
      linksTo(network, edgePoint).map((link) => ({
        ...link,
        shortM,
        finalApproach,
        seconds: travelSeconds(costs, link) + finalApproach.seconds,
      })),
    )
    .filter((link) => isOpen(closures, link));
  let search: BackwardSearch<(typeof arrivals)[number]> | undefined;
  let aimsLeft = teamCount > MAX_AIMS ? 0 : MAX_AIMS;

  /** The fastest of the drives that stay on one edge. They pass no junction, so the search can't find them. */
  function directFrom(starts: RouteStart[]) {
    let best: { start: RouteStart; traversal: Traversal; end: RouteEnd; seconds: number } | undefined;
    for (const start of starts) {
      for (const end of ends) {
        if (end.edge !== start.edge) continue;
        const traversal = { edge: end.edge, fromM: start.alongM, toM: end.alongM };
        if (!isAllowed(network, traversal) || !isOpen(closures, traversal)) continue;
        const seconds =
          start.seconds +
          turningS(start, traversal) +
          travelSeconds(costs, traversal) +
          (end.finalApproach?.seconds ?? 0);
        if (seconds < (best?.seconds ?? Infinity)) best = { start, traversal, end, seconds };
      }
    }
    return best;
  }

  function routeFrom(starts: RouteStart[], limitS: number) {
    if (!search?.canGoOn) search = new BackwardSearch(network, closures, costs, arrivals, aimsLeft-- > 0);
    return search.fastestFrom(departuresFrom(network, closures, costs, starts), limitS);
  }

  function driveOf(
    seconds: number,
    shortM: number,
    before: Traversal[],
    arcs: number[],
    after: Traversal[],
  ): RoadDrive {
    const traversals = () => [...before, ...arcs.map((arc) => wholeArc(network, arc)), ...after];
    const arcsM = arcs.reduce((sum, arc) => sum + (network.edges.lengthM[edgeOf(arc)] ?? 0), 0);
    const metres = sumM(before) + arcsM + sumM(after);
    return { seconds, metres, shortM, traversals, path: () => lineOf(network, traversals()) };
  }

  return (starts, limitS = Infinity) => {
    const direct = directFrom(starts);
    const route = routeFrom(starts, Math.min(limitS, direct?.seconds ?? Infinity));
    if (route) {
      const { departure, arcs, arrival } = route;
      const leaving = [...traversalsUpTo(departure.start.lastLeg), departure.link];
      return driveOf(route.seconds, arrival.shortM, leaving, arcs, [arrival, ...arrival.finalApproach.traversals]);
    }
    if (!direct || direct.seconds >= limitS) return null;
    const { start, traversal, end, seconds } = direct;
    return driveOf(
      seconds,
      end.shortM,
      [...traversalsUpTo(start.lastLeg), traversal],
      [],
      end.finalApproach?.traversals ?? [],
    );
  };
}

export const departuresFrom = (network: Network, closures: Closures, costs: Costs, starts: RouteStart[]) =>
  starts.flatMap((start) =>
    linksFrom(network, start)
      .filter((link) => isOpen(closures, link))
      .map((link) => ({ start, link, seconds: start.seconds + turningS(start, link) + travelSeconds(costs, link) })),
  );

/** A team that is driving away from where it must go has to turn first. */
const turningS = ({ facing = 0 }: RouteStart, { fromM, toM }: Traversal) =>
  facing * (toM - fromM) < 0 ? U_TURN_SECONDS : 0;

const sumM = (traversals: Traversal[]) => traversals.reduce((sum, traversal) => sum + lengthM(traversal), 0);
