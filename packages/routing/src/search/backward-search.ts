import FlatQueue from "flatqueue";
import { type Closures, isArcOpen } from "../closures/closures.ts";
import { at, NONE } from "../graph/column.ts";
import { edgeOf, exitsOf, type Network, opposite } from "../graph/network.ts";
import type { Costs } from "../graph/travel-time.ts";
import { arcOf, type JunctionLink, lengthM } from "../graph/traversal.ts";

/** For each arc: the best time so far from its end to the destination, and the arc with which that drive goes on. */
type Labels = { seconds: Float64Array; nextArc: Int32Array };

const labelsByNetwork = new WeakMap<Network, Labels>();

function blankLabels(network: Network): Labels {
  const count = network.arcs.head.length;
  const labels = labelsByNetwork.get(network) ?? { seconds: new Float64Array(count), nextArc: new Int32Array(count) };
  labelsByNetwork.set(network, labels);
  labels.seconds.fill(Infinity);
  return labels;
}

/** The rest of a drive from a junction: whole arcs, and then the part of an edge on which it ends. */
export type Remainder<Arrival> = { seconds: number; route(): { arcs: number[]; arrival: Arrival } };

/**
 * Dijkstra's algorithm backwards from the destination, run only as far as each query needs. It labels arcs, since what
 * a turn costs depends on where a team comes from. Searches on one network share their label arrays, so each is valid
 * only until the next one starts.
 */
export class BackwardSearch<Arrival extends JunctionLink & { seconds: number }> {
  readonly #network: Network;
  readonly #labels: Labels;
  readonly #closures: Closures;
  readonly #costs: Costs;
  readonly #queue = new FlatQueue<number>();
  readonly #arrivalsAfterArc = new Map<number, Arrival>();
  readonly #arrivalsFromJunction = new Map<number, Arrival>();

  constructor(network: Network, closures: Closures, costs: Costs, arrivals: Arrival[]) {
    this.#network = network;
    this.#labels = blankLabels(network);
    this.#closures = closures;
    this.#costs = costs;
    for (const link of arrivals) {
      if (link.seconds < (this.#arrivalsFromJunction.get(link.junction)?.seconds ?? Infinity))
        this.#arrivalsFromJunction.set(link.junction, link);
      for (const inward of exitsOf(network, link.junction).map(opposite)) {
        const seconds = link.seconds + (lengthM(link) > 0 ? costs.turnSeconds(inward, arcOf(link)) : 0);
        if (!network.arcs.isAllowed[inward] || seconds >= at(this.#labels.seconds, inward)) continue;
        this.#label(inward, seconds, NONE);
        this.#arrivalsAfterArc.set(inward, link);
      }
    }
  }

  /** The fastest way on from a link, if it is within the limit. After a link of no length, any exit can be taken. */
  remainderAfter(link: JunctionLink, limitS: number): Remainder<Arrival> | undefined {
    if (lengthM(link) > 0) return this.#remainderAfter(arcOf(link), [], 0, limitS);
    const { edges, arcs } = this.#network;
    const arrival = this.#arrivalsFromJunction.get(link.junction);
    let best: Remainder<Arrival> | undefined;
    if (arrival && arrival.seconds < limitS) best = { seconds: arrival.seconds, route: () => ({ arcs: [], arrival }) };
    for (const exit of exitsOf(this.#network, link.junction)) {
      if (!arcs.isAllowed[exit] || !isArcOpen(this.#closures, exit)) continue;
      const edge = edgeOf(exit);
      const onArcS = this.#costs.boardingSeconds(edge) + at(edges.lengthM, edge) * this.#costs.secondsPerM(edge);
      const remainder = this.#remainderAfter(exit, [exit], onArcS, best?.seconds ?? limitS);
      if (remainder) best = remainder;
    }
    return best;
  }

  #remainderAfter(arc: number, before: number[], beforeS: number, limitS: number): Remainder<Arrival> | undefined {
    const seconds = beforeS + this.#secondsAfter(arc, limitS - beforeS);
    return seconds < limitS ? { seconds, route: () => this.#routeAfter(arc, before) } : undefined;
  }

  /** The search goes no further than the limit, so a time beyond it may not be the best. */
  #secondsAfter(arc: number, limitS: number): number {
    const { seconds } = this.#labels;
    for (;;) {
      const frontierS = this.#queue.peekValue() ?? Infinity;
      const knownS = seconds[arc] ?? Infinity;
      if (knownS <= frontierS || frontierS >= limitS) return knownS;
      const nearest = this.#queue.pop() ?? NONE;
      // An arc is queued again whenever it improves, which leaves its earlier entries stale.
      if (frontierS === seconds[nearest]) this.#settle(nearest, frontierS);
    }
  }

  #routeAfter(start: number, before: number[]): { arcs: number[]; arrival: Arrival } {
    const { nextArc } = this.#labels;
    const arcs = [...before];
    let last = start;
    for (let arc = nextArc[last] ?? NONE; arc !== NONE; arc = nextArc[last] ?? NONE) {
      arcs.push(arc);
      last = arc;
    }
    const arrival = this.#arrivalsAfterArc.get(last);
    if (!arrival) throw new Error(`The search has not reached arc ${start}`);
    return { arcs, arrival };
  }

  /** How the best drive goes on after an arc. A rule that spans several ways is only checked against that drive. */
  readonly #after = (arc: number): number => {
    const next = this.#labels.nextArc[arc] ?? NONE;
    const arrival = next === NONE ? this.#arrivalsAfterArc.get(arc) : undefined;
    return arrival ? arcOf(arrival) : this.#labels.seconds[arc] === Infinity ? NONE : next;
  };

  /** Columns are read directly here, because `at` takes every type of array, which makes it too slow for this loop. */
  #settle(arc: number, settledS: number): void {
    if (!isArcOpen(this.#closures, arc)) return;
    const { edges, arcs, exits } = this.#network;
    const { seconds } = this.#labels;
    const { secondsPerM, turnSeconds } = this.#costs;
    const fromTailS = settledS + (edges.lengthM[edgeOf(arc)] ?? 0) * secondsPerM(edgeOf(arc));
    const tail = arcs.head[opposite(arc)] ?? NONE;
    const end = exits.start[tail + 1] ?? 0;
    for (let exit = exits.start[tail] ?? 0; exit < end; exit++) {
      const inward = opposite(exits.arc[exit] ?? NONE);
      const knownS = seconds[inward] ?? 0;
      if (knownS <= fromTailS || !arcs.isAllowed[inward]) continue;
      const throughS = fromTailS + turnSeconds(inward, arc, this.#after);
      if (throughS < knownS) this.#label(inward, throughS, arc);
    }
  }

  #label(arc: number, seconds: number, nextArc: number): void {
    this.#labels.seconds[arc] = seconds;
    this.#labels.nextArc[arc] = nextArc;
    this.#queue.push(arc, seconds);
  }
}
