import FlatQueue from "flatqueue";
import type { Closures } from "../closures/closures.ts";
import { at, NONE } from "../graph/column.ts";
import { edgeOf, type Network, opposite } from "../graph/network.ts";
import type { SecondsPerMetre } from "../graph/travel-time.ts";
import type { JunctionLink } from "../graph/traversal.ts";

/** For each junction: the best time to the destination so far, and the arc with which that drive starts. */
type Labels = { seconds: Float64Array; nextArc: Int32Array };

const labelsByNetwork = new WeakMap<Network, Labels>();

function blankLabels(network: Network): Labels {
  const labels = labelsByNetwork.get(network) ?? {
    seconds: new Float64Array(network.junctionCount),
    nextArc: new Int32Array(network.junctionCount),
  };
  labelsByNetwork.set(network, labels);
  labels.seconds.fill(Infinity);
  return labels;
}

/**
 * Dijkstra's algorithm backwards from the destination, run only as far as each query needs. Searches on one network
 * share their label arrays, so each is valid only until the next one starts.
 */
export class BackwardSearch<Arrival extends JunctionLink & { seconds: number }> {
  readonly #network: Network;
  readonly #labels: Labels;
  readonly #closures: Closures;
  readonly #secondsPerM: SecondsPerMetre;
  readonly #queue = new FlatQueue<number>();
  readonly #arrivals = new Map<number, Arrival>();

  constructor(network: Network, closures: Closures, secondsPerM: SecondsPerMetre, arrivals: Arrival[]) {
    this.#network = network;
    this.#labels = blankLabels(network);
    this.#closures = closures;
    this.#secondsPerM = secondsPerM;
    for (const link of arrivals) {
      if (link.seconds >= at(this.#labels.seconds, link.junction)) continue;
      this.#label(link.junction, link.seconds, NONE);
      this.#arrivals.set(link.junction, link);
    }
  }

  /** Returns Infinity when the destination can't be reached. */
  secondsFrom(junction: number): number {
    const { seconds } = this.#labels;
    for (;;) {
      const frontierS = this.#queue.peekValue() ?? Infinity;
      const knownS = seconds[junction] ?? Infinity;
      if (knownS <= frontierS) return knownS;

      const nearest = this.#queue.pop() ?? NONE;
      // A junction is queued again whenever it improves, which leaves its earlier entries stale.
      if (frontierS === seconds[nearest]) this.#settle(nearest, frontierS);
    }
  }

  /** The fastest route from a junction for which `secondsFrom` has returned a finite time. */
  routeFrom(start: number): { arcs: number[]; metres: number; arrival: Arrival } {
    const { nextArc } = this.#labels;
    const { head } = this.#network.arcs;
    const { lengthM } = this.#network.edges;
    const arcs: number[] = [];
    let junction = start;
    let metres = 0;
    for (let arc = nextArc[junction] ?? NONE; arc !== NONE; arc = nextArc[junction] ?? NONE) {
      arcs.push(arc);
      metres += lengthM[edgeOf(arc)] ?? 0;
      junction = head[arc] ?? NONE;
    }
    const arrival = this.#arrivals.get(junction);
    if (!arrival) throw new Error(`The search has not reached junction ${start}`);
    return { arcs, metres, arrival };
  }

  /** Columns are read directly here, because `at` takes every type of array, which makes it too slow for this loop. */
  #settle(junction: number, settledS: number): void {
    const { edges, arcs, exits } = this.#network;
    const { seconds } = this.#labels;
    const end = exits.start[junction + 1] ?? 0;
    for (let exit = exits.start[junction] ?? 0; exit < end; exit++) {
      const outward = exits.arc[exit] ?? NONE;
      const neighbour = arcs.head[outward] ?? NONE;
      const knownS = seconds[neighbour] ?? 0;
      if (knownS <= settledS || !arcs.isAllowed[opposite(outward)]) continue;

      const edge = edgeOf(outward);
      const throughS = settledS + (edges.lengthM[edge] ?? 0) * this.#secondsPerM(edge);
      if (throughS < knownS && !this.#closures.has(edge)) this.#label(neighbour, throughS, opposite(outward));
    }
  }

  #label(junction: number, seconds: number, nextArc: number): void {
    this.#labels.seconds[junction] = seconds;
    this.#labels.nextArc[junction] = nextArc;
    this.#queue.push(junction, seconds);
  }
}
