import FlatQueue from "flatqueue";
import { type Closures, isArcOpen } from "../closures/closures.ts";
import { at, NONE } from "../graph/column.ts";
import type { LeastSeconds } from "../graph/landmarks.ts";
import { edgeOf, exitsOf, type Network, opposite } from "../graph/network.ts";
import type { Costs } from "../graph/travel-time.ts";
import { arcOf, type JunctionLink, lengthM } from "../graph/traversal.ts";
import { type ArcLabels, takeLabels } from "./arc-labels.ts";
import { DEAD_END_JUNCTIONS, deadEndFrom } from "./dead-ends.ts";

/** Turning to another team takes a pass over the queue. With more teams than this, searching all round is quicker. */
const MAX_AIMS = 40;

const UNAIMED: LeastSeconds = () => 0;

/** The rest of a drive from a junction: whole arcs, and then the part of an edge on which it ends. */
export type Remainder<Arrival> = { seconds: number; route(): { arcs: number[]; arrival: Arrival } };

/**
 * A* backwards from the destination, run only as far as each query needs. It labels each arc with the time from its end,
 * since what a turn costs depends on where a team comes from. Searches on one network share their labels, so each is
 * valid only until the next one starts.
 */
export class BackwardSearch<Arrival extends JunctionLink & { seconds: number }> {
  readonly #network: Network;
  readonly #labels: ArcLabels;
  readonly #closures: Closures;
  readonly #costs: Costs;
  readonly #queue = new FlatQueue<number>();
  readonly #arrivalsAfterArc = new Map<number, Arrival>();
  readonly #arrivalsFromJunction = new Map<number, Arrival>();
  #leastSecondsTo = UNAIMED;
  #aims = 0;

  constructor(network: Network, closures: Closures, costs: Costs, arrivals: Arrival[]) {
    this.#network = network;
    this.#labels = takeLabels(network, this);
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

  get isValid(): boolean {
    return this.#labels.owner === this;
  }

  /** Leads the search towards a team that starts at these junctions. Until the next aim, only they may be asked about. */
  aimAt(junctions: number[]): void {
    if (this.#aims++ > MAX_AIMS) return;
    this.#leastSecondsTo = this.#aims > MAX_AIMS ? UNAIMED : this.#costs.leastSecondsFrom(junctions);
    const { seconds, isWaiting } = this.#labels;
    const waiting = new Set(Array.from(this.#queue.ids.slice(0, this.#queue.length)).filter((arc) => isWaiting[arc]));
    this.#queue.clear();
    for (const arc of waiting) this.#enqueue(arc, seconds[arc] ?? 0);
  }

  secondsAfterEveryArc(): Float64Array {
    while (this.#queue.length > 0) this.#settleNext();
    return this.#labels.seconds;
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
    const seconds = this.#secondsBy(arc, beforeS, limitS);
    return seconds < limitS ? { seconds, route: () => this.#routeAfter(arc, before) } : undefined;
  }

  /** The search goes no further than the limit, so a time beyond it may not be the best. */
  #secondsBy(arc: number, beforeS: number, limitS: number): number {
    const { seconds } = this.#labels;
    for (let steps = 0; ; steps++) {
      const knownS = beforeS + (seconds[arc] ?? Infinity);
      if ((this.#queue.peekValue() ?? Infinity) >= Math.min(knownS, limitS)) return knownS;
      if (steps === DEAD_END_JUNCTIONS && Math.min(knownS, limitS) === Infinity && this.#leadsNowhere(arc))
        return knownS;
      this.#settleNext();
    }
  }

  #leadsNowhere(arc: number): boolean {
    const start = [at(this.#network.arcs.head, arc)];
    const isGoal = (junction: number) => this.#arrivalsFromJunction.has(junction);
    return deadEndFrom(this.#network, this.#closures, start, isGoal) !== undefined;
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
    const next = this.#labels.seconds[arc] === Infinity ? NONE : (this.#labels.nextArc[arc] ?? NONE);
    const arrival = next === NONE ? this.#arrivalsAfterArc.get(arc) : undefined;
    return arrival ? arcOf(arrival) : next;
  };

  /** Columns are read directly here, because `at` takes every type of array, which makes it too slow for this loop. */
  #settleNext(): void {
    const arc = this.#queue.pop() ?? NONE;
    const { seconds, isWaiting } = this.#labels;
    // An arc is queued again whenever it improves, which leaves its earlier entries stale.
    if (!isWaiting[arc]) return;
    isWaiting[arc] = 0;
    if (!isArcOpen(this.#closures, arc)) return;
    const { edges, arcs, exits } = this.#network;
    const { secondsPerM, turnSeconds } = this.#costs;
    const fromTailS = (seconds[arc] ?? 0) + (edges.lengthM[edgeOf(arc)] ?? 0) * secondsPerM(edgeOf(arc));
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
    this.#labels.set(arc, seconds, nextArc);
    this.#enqueue(arc, seconds);
  }

  #enqueue(arc: number, seconds: number): void {
    this.#queue.push(arc, seconds + this.#leastSecondsTo(this.#network.arcs.head[arc] ?? 0));
  }
}
