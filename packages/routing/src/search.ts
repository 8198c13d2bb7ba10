import FlatQueue from "flatqueue";
import type { Closures } from "./closures.ts";
import { at, NONE } from "./column.ts";
import { edgeOf, type Network, opposite } from "./network.ts";
import type { Pace } from "./pace.ts";
import type { Link } from "./stretch.ts";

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
 * Dijkstra's algorithm against the traffic, outwards from the destination, run only as far as each question needs.
 * Searches on one network share their labels, so each is valid until the next one starts.
 */
export class BackwardSearch<Arrival extends Link & { seconds: number }> {
  readonly #network: Network;
  readonly #labels: Labels;
  readonly #closures: Closures;
  readonly #pace: Pace;
  readonly #queue = new FlatQueue<number>();
  readonly #arrivals = new Map<number, Arrival>();

  constructor(network: Network, closures: Closures, pace: Pace, arrivals: Arrival[]) {
    this.#network = network;
    this.#labels = blankLabels(network);
    this.#closures = closures;
    this.#pace = pace;
    for (const link of arrivals) {
      if (this.#improve(link.junction, link.seconds, NONE)) this.#arrivals.set(link.junction, link);
    }
  }

  /** Infinity when the destination can't be reached. */
  secondsFrom(junction: number): number {
    const { seconds } = this.#labels;
    for (;;) {
      const frontierS = this.#queue.peekValue() ?? Infinity;
      if (at(seconds, junction) <= frontierS) return at(seconds, junction);

      const nearest = this.#queue.pop() ?? NONE;
      // A junction is queued again whenever it improves, which leaves its earlier entries stale.
      if (frontierS === at(seconds, nearest)) this.#settle(nearest, frontierS);
    }
  }

  /** The fastest way on from a junction for which `secondsFrom` gave a time. */
  routeFrom(start: number): { arcs: number[]; arrival: Arrival } {
    const { nextArc } = this.#labels;
    const arcs: number[] = [];
    let junction = start;
    for (let arc = at(nextArc, junction); arc !== NONE; arc = at(nextArc, junction)) {
      arcs.push(arc);
      junction = at(this.#network.arcs.head, arc);
    }
    const arrival = this.#arrivals.get(junction);
    if (!arrival) throw new Error(`The search has not reached junction ${start}`);
    return { arcs, arrival };
  }

  #settle(junction: number, seconds: number): void {
    const { edges, arcs, exits } = this.#network;
    const end = at(exits.start, junction + 1);
    for (let exit = at(exits.start, junction); exit < end; exit++) {
      const outward = at(exits.arc, exit);
      const inward = opposite(outward);
      const edge = edgeOf(inward);
      if (!at(arcs.isAllowed, inward) || this.#closures.has(edge)) continue;
      this.#improve(at(arcs.head, outward), seconds + at(edges.lengthM, edge) * this.#pace(edge), inward);
    }
  }

  #improve(junction: number, seconds: number, nextArc: number): boolean {
    const isFaster = seconds < at(this.#labels.seconds, junction);
    if (isFaster) {
      this.#labels.seconds[junction] = seconds;
      this.#labels.nextArc[junction] = nextArc;
      this.#queue.push(junction, seconds);
    }
    return isFaster;
  }
}
