import { type Closures, upToBlock } from "./closures.ts";
import type { End } from "./fastest.ts";
import type { Network } from "./network.ts";
import { type Pace, secondsOver } from "./pace.ts";
import { endOf, isAllowed, lengthM, type Spot, type Stretch } from "./stretch.ts";
import { type Start, stretchesUpTo, sweep } from "./sweep.ts";

/** 10 km/h: in reverse, or edging past whatever comes the other way. */
const WRONG_WAY_S_PER_M = 0.36;
/** A kilometre at that pace, which also bounds the search around a scene in a sealed-off district. */
const LONGEST_WAY_IN_S = 360;

type SpotTest = (spot: Spot) => boolean;

const reversed = ({ edge, fromM, toM }: Stretch): Stretch => ({ edge, fromM: toM, toM: fromM });

/** Short ways that may go against one-ways, though never through a closure. */
export function wrongWays(network: Network, closures: Closures, pace: Pace) {
  const { arcs } = network;
  const twoWay = { ...network, arcs: { ...arcs, isAllowed: new Uint8Array(arcs.head.length).fill(1) } };

  function secondsOf(stretch: Stretch): number {
    const usualS = secondsOver(pace, stretch);
    return isAllowed(network, stretch) ? usualS : Math.max(usualS, lengthM(stretch) * WRONG_WAY_S_PER_M);
  }

  /** To the first spots at which a team can go on lawfully. It stops at a goal that it passes on the way. */
  function outFrom(starts: Start[], canGoOn: SpotTest, goals: Spot[]): Start[] {
    function extentOf(wanted: Stretch): Stretch | null {
      const { edge, fromM, toM } = wanted;
      if (canGoOn({ edge, alongM: fromM })) return null;
      const passed = goals.find((goal) => goal.edge === edge && (goal.alongM - fromM) * (toM - goal.alongM) > 0);
      return upToBlock(closures, { edge, fromM, toM: passed?.alongM ?? toM });
    }
    return sweep(twoWay, secondsOf, starts, extentOf)
      .map((lead) => ({ ...endOf(lead.stretch), seconds: lead.startS + secondsOf(lead.stretch), lead }))
      .filter(canGoOn);
  }

  /** From the last spots that can be driven to lawfully. The search runs from the scene, so its legs are turned round. */
  function inTo(spots: Spot[], isEntrance: SpotTest): End[] {
    const starts = spots.map((spot) => ({ ...spot, seconds: 0, lead: null }));
    const secondsBack = (stretch: Stretch) => secondsOf(reversed(stretch));
    const extentOf = (wanted: Stretch) => (isEntrance(endOf(reversed(wanted))) ? null : upToBlock(closures, wanted));
    return sweep(twoWay, secondsBack, starts, extentOf, LONGEST_WAY_IN_S)
      .map((leg) => ({ leg, seconds: leg.startS + secondsBack(leg.stretch) }))
      .filter(({ leg, seconds }) => seconds <= LONGEST_WAY_IN_S && isEntrance(endOf(leg.stretch)))
      .map(({ leg, seconds }) => {
        const stretches = stretchesUpTo(leg).map(reversed).reverse();
        return { ...endOf(leg.stretch), shortM: 0, tail: { seconds, stretches } };
      });
  }

  return { outFrom, inTo };
}
