import type { LonLat, Settings } from "@gripboard/contract";
import { boundsOverlap, distanceM } from "@gripboard/temporal";
import { LRUCache } from "lru-cache";
import { type Closures, NO_CLOSURES } from "../closures/closures.ts";
import { type VehicleSize, withSizeLimits } from "../closures/size-limits.ts";
import { startsAt } from "../drives/stops.ts";
import type { Box } from "../geometry/plane.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { costsOn } from "../graph/travel-time.ts";
import { boxOfEdges, type Reach, reachFrom } from "./reach.ts";

/** A team or a station. `delaySeconds` is the turn-out time before a vehicle leaves it. */
export type Origin = { id: number; location: LonLat; delaySeconds: number };

type Known = Reach & { location: LonLat; box: Box };

const MAX_BYTES = 192 * 2 ** 20;
const BYTES_PER_PART = 160;

/** The fixes of a team that stands still wander this far. */
const SAME_SPOT_M = 20;

/** Keeps what each team reaches, until it moves or a closure within its reach changes. */
export class KnownReaches {
  readonly graph: RoadGraph;
  readonly settings: Settings;
  #closures = NO_CLOSURES;
  readonly #known = new LRUCache<string, Known>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ whole, parts }) => whole.byteLength + (parts.size + 1) * BYTES_PER_PART,
  });

  constructor(graph: RoadGraph, settings: Settings) {
    this.graph = graph;
    this.settings = settings;
  }

  setClosures(closures: Closures): void {
    const before = this.#closures;
    if (closures === before) return;
    this.#closures = closures;
    const describe = (some: Closures, edge: number) =>
      String(some.get(edge)?.map(({ fromM, toM, direction }) => [fromM, toM, direction]));
    const changed = [...new Set([...before.keys(), ...closures.keys()])]
      .filter((edge) => describe(before, edge) !== describe(closures, edge))
      .map((edge) => boxOfEdges(this.graph, [edge]));
    for (const [key, { box }] of [...this.#known.entries()])
      if (changed.some((other) => boundsOverlap(box, other))) this.#known.delete(key);
  }

  of(kind: "team" | "station", { id, location, delaySeconds }: Origin, normSeconds: number, size?: VehicleSize): Reach {
    const { graph, settings } = this;
    const limitS = normSeconds - delaySeconds;
    const key = `${kind} ${id} ${limitS} ${size?.heightM} ${size?.widthM} ${size?.weightT}`;
    const known = this.#known.get(key);
    if (known && distanceM(known.location, location) <= SAME_SPOT_M) return known;

    const starts = startsAt(graph, location, settings, null, () => false);
    const reach = reachFrom(
      graph,
      withSizeLimits(graph, this.#closures, size),
      costsOn(graph, settings),
      starts,
      limitS,
    );
    const box = boxOfEdges(
      graph,
      reach.whole,
      boxOfEdges(graph, [...reach.parts.keys(), ...starts.map(({ edge }) => edge)]),
    );
    this.#known.set(key, { ...reach, location, box });
    return reach;
  }
}
