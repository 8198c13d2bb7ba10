import { type Closures, upToClosure } from "../closures/closures.ts";
import type { Network } from "../graph/network.ts";
import { type Costs, travelSeconds } from "../graph/travel-time.ts";
import { type EdgePoint, endOf, isAllowed, lengthM, type Traversal } from "../graph/traversal.ts";
import { type RouteStart, searchForward, traversalsUpTo } from "../search/forward-search.ts";
import type { RouteEnd } from "../search/router.ts";

/** Driving against a one-way goes at 10 km/h: in reverse, or edging past oncoming traffic. */
const WRONG_WAY_S_PER_M = 0.36;
/**
 * A wrong-way approach takes at most this long, which is 1 km at 10 km/h. The limit also bounds the search in a
 * sealed-off district.
 */
const MAX_WRONG_WAY_APPROACH_S = 360;

type EdgePointTest = (edgePoint: EdgePoint) => boolean;

const reversed = ({ edge, fromM, toM }: Traversal): Traversal => ({ edge, fromM: toM, toM: fromM });

const twoWayNetworks = new WeakMap<Network, Network>();

function withoutOneWays(network: Network): Network {
  const { arcs } = network;
  const twoWay = twoWayNetworks.get(network) ?? {
    ...network,
    arcs: { ...arcs, isAllowed: new Uint8Array(arcs.head.length).fill(1) },
  };
  twoWayNetworks.set(network, twoWay);
  return twoWay;
}

/** Finds short routes that may go against one-ways, but never through a closure. */
export function wrongWayRouter(network: Network, closures: Closures, costs: Costs) {
  const twoWay = withoutOneWays(network);

  function secondsOf(traversal: Traversal): number {
    const usualS = travelSeconds(costs, traversal);
    return isAllowed(network, traversal) ? usualS : Math.max(usualS, lengthM(traversal) * WRONG_WAY_S_PER_M);
  }

  /** Routes a team to the first points from which it can continue lawfully, or to a goal that it passes on the way. */
  function routeOutFrom(starts: RouteStart[], canContinue: EdgePointTest, goals: EdgePoint[]): RouteStart[] {
    function drivablePartOf(requested: Traversal): Traversal | null {
      const { edge, fromM, toM } = requested;
      if (canContinue({ edge, alongM: fromM })) return null;
      const passed = goals.find((goal) => goal.edge === edge && (goal.alongM - fromM) * (toM - goal.alongM) > 0);
      return upToClosure(closures, { edge, fromM, toM: passed?.alongM ?? toM });
    }
    return searchForward(twoWay, secondsOf, starts, drivablePartOf)
      .map((lastLeg) => ({
        ...endOf(lastLeg.traversal),
        seconds: lastLeg.startS + secondsOf(lastLeg.traversal),
        lastLeg,
      }))
      .filter(canContinue);
  }

  /**
   * Routes to the scene from the last points that can be reached lawfully. The search starts at the scene, so its legs
   * are reversed.
   */
  function routeInTo(edgePoints: EdgePoint[], isEntrance: EdgePointTest): RouteEnd[] {
    const starts = edgePoints.map((edgePoint) => ({ ...edgePoint, seconds: 0, lastLeg: null }));
    const secondsBack = (traversal: Traversal) => secondsOf(reversed(traversal));
    const drivablePartOf = (requested: Traversal) =>
      isEntrance(endOf(reversed(requested))) ? null : upToClosure(closures, requested);
    return searchForward(twoWay, secondsBack, starts, drivablePartOf, MAX_WRONG_WAY_APPROACH_S)
      .map((leg) => ({ leg, seconds: leg.startS + secondsBack(leg.traversal) }))
      .filter(({ leg, seconds }) => seconds <= MAX_WRONG_WAY_APPROACH_S && isEntrance(endOf(leg.traversal)))
      .map(({ leg, seconds }) => {
        const traversals = traversalsUpTo(leg).map(reversed).reverse();
        return { ...endOf(leg.traversal), shortM: 0, finalApproach: { seconds, traversals } };
      });
  }

  return { routeOutFrom, routeInTo };
}
