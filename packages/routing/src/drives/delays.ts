import type { LonLat, Settings } from "@gripboard/contract";
import { type Closures, closedSpansOverlapping, closesAnyRoad, isOpen, onlySpans } from "../closures/closures.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { type Drive, type DriveOptions, drivesTo } from "./drives.ts";

/** Each round takes a search. */
const MAX_ROUNDS = 4;

/** The closures that are in a team's way: those on its usual route, those on the way round them, and so on. */
export function closuresInTheWay(
  graph: RoadGraph,
  origin: LonLat,
  destination: LonLat,
  settings: Settings,
  closures: Closures,
  options: DriveOptions,
): number[] {
  const met = new Set<number>();
  for (let round = 0, before = -1; round < MAX_ROUNDS && met.size > before; round++) {
    before = met.size;
    const heeded = onlySpans(closures, ({ closure = -1 }) => met.has(closure));
    const [drive] = drivesTo(graph, [origin], destination, settings, heeded, options);
    for (const traversal of drive?.traversals() ?? [])
      for (const { closure } of closedSpansOverlapping(closures, traversal))
        if (closure !== undefined) met.add(closure);
  }
  return [...met];
}

/** Whether a drive that was found without the closures is also the fastest with them. */
export const isClear = (usual: Drive | null, closures: Closures): boolean =>
  !closesAnyRoad(closures) ||
  (usual !== null && !usual.isBlocked && usual.traversals().every((traversal) => isOpen(closures, traversal)));
