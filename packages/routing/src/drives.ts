import type { Settings } from "@gripboard/contract";
import type { LonLat } from "@gripboard/temporal";
import { at } from "./column.ts";
import type { RoadGraph } from "./graph.ts";
import { edgeOf } from "./network.ts";
import { BackwardSearch } from "./search.ts";
import { snap } from "./snap.ts";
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

/** Counts only the road between the snapped origin and the snapped destination. */
export type Drive = { seconds: number; metres: number; path(): LonLat[] };

/** The fastest drive from each origin, or null where either end is too far from a road or no road leads there. */
export function drivesTo(
  graph: RoadGraph,
  origins: LonLat[],
  destination: LonLat,
  settings: Settings,
): (Drive | null)[] {
  const ends = snap(graph, destination, settings.snapDistanceM);
  if (ends.length === 0) return origins.map(() => null);

  const arrivals = ends.flatMap((end) => linksTo(graph, end));
  const search = new BackwardSearch(graph, arrivals, settings.speedsKmPerH);

  return origins.map((origin) => {
    const starts = snap(graph, origin, settings.snapDistanceM);
    const direct = fastest(directStretches(graph, starts, ends), (stretch) => search.secondsOver(stretch));
    const departure = fastest(
      starts.flatMap((start) => linksFrom(graph, start)),
      (link) => search.secondsOver(link) + search.secondsFrom(link.junction),
    );
    if (direct && direct.seconds <= (departure?.seconds ?? Infinity)) return driveOver(graph, direct);
    return departure && driveVia(graph, search, departure);
  });
}

type Timed<Way> = { way: Way; seconds: number };

function fastest<Way>(ways: Way[], secondsBy: (way: Way) => number): Timed<Way> | null {
  let best: Timed<Way> | null = null;
  for (const way of ways) {
    const seconds = secondsBy(way);
    if (seconds < (best?.seconds ?? Infinity)) best = { way, seconds };
  }
  return best;
}

/** The drives that stay on one edge. They pass no junction, so the search can't find them. */
function directStretches(graph: RoadGraph, starts: Spot[], ends: Spot[]): Stretch[] {
  return starts
    .flatMap(({ edge, alongM }) =>
      ends.filter((end) => end.edge === edge).map((end) => ({ edge, fromM: alongM, toM: end.alongM })),
    )
    .filter((stretch) => isAllowed(graph, stretch));
}

function driveOver(graph: RoadGraph, { way, seconds }: Timed<Stretch>): Drive {
  return { seconds, metres: lengthM(way), path: () => lineOf(graph, [way]) };
}

function driveVia(graph: RoadGraph, search: BackwardSearch, { way: departure, seconds }: Timed<Link>): Drive {
  // The next search overwrites this one, so the arcs are copied out now and only their geometry waits.
  const { arcs, arrival } = search.routeFrom(departure.junction);
  const betweenM = arcs.reduce((sum, arc) => sum + at(graph.edges.lengthM, edgeOf(arc)), 0);
  return {
    seconds,
    metres: lengthM(departure) + betweenM + lengthM(arrival),
    path: () => lineOf(graph, [departure, ...arcs.map((arc) => wholeArc(graph, arc)), arrival]),
  };
}
