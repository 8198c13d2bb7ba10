import type { LonLat } from "@gripboard/temporal";
import { type Closures, isOpen } from "./closures.ts";
import type { Network } from "./network.ts";
import { type Pace, secondsOver } from "./pace.ts";
import { BackwardSearch } from "./search.ts";
import {
  isAllowed,
  type Link,
  lengthM,
  lineOf,
  linksFrom,
  linksTo,
  type Spot,
  type Stretch,
  wholeArc,
} from "./stretch.ts";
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

  /** The fastest of the drives that stay on one edge. They pass no junction, so the search can't find them. */
  function directFrom(starts: Start[]) {
    let best: { start: Start; stretch: Stretch; end: End; seconds: number } | undefined;
    for (const start of starts) {
      for (const end of ends) {
        if (end.edge !== start.edge) continue;
        const stretch = { edge: end.edge, fromM: start.alongM, toM: end.alongM };
        if (!isAllowed(network, stretch) || !isOpen(closures, stretch)) continue;
        const seconds = start.seconds + secondsOver(pace, stretch) + (end.tail?.seconds ?? 0);
        if (seconds < (best?.seconds ?? Infinity)) best = { start, stretch, end, seconds };
      }
    }
    return best;
  }

  function departureFrom(starts: Start[]) {
    let best: { start: Start; link: Link; seconds: number } | undefined;
    for (const start of starts) {
      for (const link of linksFrom(network, start)) {
        if (!isOpen(closures, link)) continue;
        const seconds = start.seconds + secondsOver(pace, link) + search.secondsFrom(link.junction);
        if (seconds < (best?.seconds ?? Infinity)) best = { start, link, seconds };
      }
    }
    return best;
  }

  return (starts: Start[]): Drive | null => {
    const direct = directFrom(starts);
    const departure = departureFrom(starts);
    if (direct && direct.seconds <= (departure?.seconds ?? Infinity)) {
      const { start, stretch, end, seconds } = direct;
      const stretches = [...stretchesUpTo(start.lead), stretch, ...(end.tail?.stretches ?? [])];
      return { seconds, metres: sumM(stretches), shortM: end.shortM, path: () => lineOf(network, stretches) };
    }
    if (!departure) return null;

    // The next search overwrites this one, so the arcs are copied out now and only their geometry waits.
    const { arcs, metres, arrival } = search.routeFrom(departure.link.junction);
    const leaving = [...stretchesUpTo(departure.start.lead), departure.link];
    const arriving = [arrival, ...arrival.tail.stretches];
    return {
      seconds: departure.seconds,
      metres: sumM(leaving) + metres + sumM(arriving),
      shortM: arrival.shortM,
      path: () => lineOf(network, [...leaving, ...arcs.map((arc) => wholeArc(network, arc)), ...arriving]),
    };
  };
}

const sumM = (stretches: Stretch[]) => stretches.reduce((sum, stretch) => sum + lengthM(stretch), 0);
