import type { LonLat } from "@gripboard/temporal";
import { type Closures, isOpen } from "./closures.ts";
import { at } from "./column.ts";
import { edgeOf, type Network } from "./network.ts";
import { type Pace, secondsOver } from "./pace.ts";
import { BackwardSearch } from "./search.ts";
import { isAllowed, lengthM, lineOf, linksFrom, linksTo, type Spot, type Stretch, wholeArc } from "./stretch.ts";
import { type Start, stretchesUpTo } from "./sweep.ts";

/** Counts only the road between the snapped origin and where the drive ends. */
export type Drive = {
  seconds: number;
  metres: number;
  /** 0 when the drive reaches the destination's own road, else the straight distance that is left. */
  shortM: number;
  path(): LonLat[];
};

/** What is still to be driven after the lawful part of a drive. */
type Tail = { seconds: number; stretches: Stretch[] };

const NO_TAIL: Tail = { seconds: 0, stretches: [] };

export type End = Spot & { shortM: number; tail?: Tail };

/** Gives the fastest drive from any starts to any of the ends. It shares one search, so is valid as long as that is. */
export function driverTo(network: Network, closures: Closures, pace: Pace, ends: End[]) {
  const arrivals = ends
    .flatMap(({ shortM, tail = NO_TAIL, ...spot }) =>
      linksTo(network, spot).map((link) => ({
        ...link,
        shortM,
        tail,
        seconds: secondsOver(pace, link) + tail.seconds,
      })),
    )
    .filter((link) => isOpen(closures, link));
  const search = new BackwardSearch(network, closures, pace, arrivals);

  /** The drives that stay on one edge. They pass no junction, so the search can't find them. */
  function directFrom(start: Start) {
    return ends
      .filter((end) => end.edge === start.edge)
      .map(({ edge, alongM, shortM, tail = NO_TAIL }) => ({ edge, fromM: start.alongM, toM: alongM, shortM, tail }))
      .filter((stretch) => isAllowed(network, stretch) && isOpen(closures, stretch))
      .map((stretch) => ({
        start,
        stretch,
        seconds: start.seconds + secondsOver(pace, stretch) + stretch.tail.seconds,
      }));
  }

  function departuresFrom(start: Start) {
    return linksFrom(network, start)
      .filter((link) => isOpen(closures, link))
      .map((link) => ({
        start,
        link,
        seconds: start.seconds + secondsOver(pace, link) + search.secondsFrom(link.junction),
      }));
  }

  return (starts: Start[]): Drive | null => {
    const direct = fastest(starts.flatMap(directFrom));
    const departure = fastest(starts.flatMap(departuresFrom));
    if (direct && direct.seconds <= (departure?.seconds ?? Infinity)) {
      const stretches = [...stretchesUpTo(direct.start.lead), direct.stretch, ...direct.stretch.tail.stretches];
      const { seconds, stretch } = direct;
      return { seconds, metres: sumM(stretches), shortM: stretch.shortM, path: () => lineOf(network, stretches) };
    }
    if (!departure) return null;

    // The next search overwrites this one, so the arcs are copied out now and only their geometry waits.
    const { arcs, arrival } = search.routeFrom(departure.link.junction);
    const leaving = [...stretchesUpTo(departure.start.lead), departure.link];
    const arriving = [arrival, ...arrival.tail.stretches];
    const betweenM = arcs.reduce((sum, arc) => sum + at(network.edges.lengthM, edgeOf(arc)), 0);
    return {
      seconds: departure.seconds,
      metres: sumM(leaving) + betweenM + sumM(arriving),
      shortM: arrival.shortM,
      path: () => lineOf(network, [...leaving, ...arcs.map((arc) => wholeArc(network, arc)), ...arriving]),
    };
  };
}

const sumM = (stretches: Stretch[]) => stretches.reduce((sum, stretch) => sum + lengthM(stretch), 0);

function fastest<Way extends { seconds: number }>(ways: Way[]): Way | null {
  let best: Way | null = null;
  for (const way of ways) if (way.seconds < (best?.seconds ?? Infinity)) best = way;
  return best;
}
