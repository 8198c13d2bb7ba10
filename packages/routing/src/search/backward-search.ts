import { type Closures, closedEdgesOf, isArcOpen } from "../closures/closures.ts";
import { at, NONE } from "../graph/column.ts";
import { NO_LEAST_SECONDS, type TimedArc } from "../graph/least-seconds.ts";
import { edgeOf, exitsOf, type Network, opposite } from "../graph/network.ts";
import type { Costs } from "../graph/travel-time.ts";
import { arcOf, type JunctionLink, lengthM } from "../graph/traversal.ts";
import { plainTurnSeconds } from "../graph/turns.ts";
import { type ArcLabels, takeLabels } from "./arc-labels.ts";
import { deadEndFrom, STEPS_BEFORE_DOUBT } from "./dead-ends.ts";

/** A way to set off: a link to a junction, and the time at which its end is reached. */
type Departure = { link: JunctionLink; seconds: number };

/** A drive is a departure, whole arcs, and then the part of an edge on which it ends. */
type Route<Start, Arrival> = { departure: Start; arcs: number[]; arrival: Arrival; seconds: number };

/** The arcs with which a drive can begin, and the time at their ends. After a link of no length, that is any exit. */
export function firstArcsOf(
  network: Network,
  closures: Closures,
  costs: Costs,
  { link, seconds }: Departure,
): TimedArc[] {
  if (lengthM(link) > 0) return [{ arc: arcOf(link), seconds }];
  const { boardingSeconds, edgeSeconds } = costs;
  return [...exitsOf(network, link.junction)]
    .filter((arc) => network.arcs.isAllowed[arc] && isArcOpen(closures, arc))
    .map((arc) => ({ arc, seconds: seconds + boardingSeconds(edgeOf(arc)) + at(edgeSeconds, edgeOf(arc)) }));
}

/**
 * Searches backwards from the destination, only as far as each query needs. It labels each arc with the time from its end,
 * since what a turn costs depends on where a team comes from. One that is aimed is A*, and serves one team. Searches on
 * one network share their labels, so each is valid only until the next one starts.
 */
export class BackwardSearch<Arrival extends JunctionLink & { seconds: number }> {
  readonly #network: Network;
  readonly #labels: ArcLabels;
  readonly #closures: Closures;
  readonly #costs: Costs;
  readonly #isClosed: Uint8Array;
  readonly #arrivalsAfterArc = new Map<number, Arrival>();
  readonly #arrivalsFromJunction = new Map<number, Arrival>();
  #leastSeconds = NO_LEAST_SECONDS;
  readonly #isAimed: boolean;

  constructor(network: Network, closures: Closures, costs: Costs, arrivals: Arrival[], isAimed: boolean) {
    this.#isAimed = isAimed;
    this.#network = network;
    this.#labels = takeLabels(network, this);
    this.#closures = closures;
    this.#isClosed = closedEdgesOf(network, closures);
    this.#costs = costs;
    for (const link of arrivals) {
      if (link.seconds < (this.#arrivalsFromJunction.get(link.junction)?.seconds ?? Infinity))
        this.#arrivalsFromJunction.set(link.junction, link);
      for (const inward of exitsOf(network, link.junction).map(opposite)) {
        const seconds = link.seconds + (lengthM(link) > 0 ? costs.turnSeconds(inward, arcOf(link)) : 0);
        if (!network.arcs.isAllowed[inward] || seconds >= at(this.#labels.seconds, inward)) continue;
        this.#labels.set(inward, seconds, NONE, seconds);
        this.#arrivalsAfterArc.set(inward, link);
      }
    }
  }

  get canGoOn(): boolean {
    return this.#labels.owner === this && this.#leastSeconds === NO_LEAST_SECONDS;
  }

  /** The fastest drive that begins with any of the departures, if it is within the limit. */
  fastestFrom<Start extends Departure>(departures: Start[], limitS: number): Route<Start, Arrival> | undefined {
    let best: Route<Start, Arrival> | undefined;
    const bestS = () => best?.seconds ?? limitS;
    for (const departure of departures) {
      const arrival = lengthM(departure.link) === 0 && this.#arrivalsFromJunction.get(departure.link.junction);
      if (arrival && departure.seconds + arrival.seconds < bestS())
        best = { departure, arcs: [], arrival, seconds: departure.seconds + arrival.seconds };
    }

    const firstArcs = departures.flatMap((departure) =>
      firstArcsOf(this.#network, this.#closures, this.#costs, departure).map((first) => ({ ...first, departure })),
    );
    if (firstArcs.length === 0) return best;
    if (this.#isAimed) this.#aimAt(firstArcs);
    const isDone = this.#search(firstArcs, bestS(), STEPS_BEFORE_DOUBT);
    if (!isDone && (bestS() < Infinity || !this.#leadNowhere(firstArcs))) this.#search(firstArcs, bestS(), Infinity);

    for (const { arc, seconds: beforeS, departure } of firstArcs) {
      const seconds = beforeS + at(this.#labels.seconds, arc);
      if (seconds < bestS())
        best = { departure, seconds, ...this.#routeAfter(arc, lengthM(departure.link) > 0 ? [] : [arc]) };
    }
    return best;
  }

  #aimAt(firstArcs: TimedArc[]): void {
    this.#leastSeconds = this.#costs.leastSeconds("from", firstArcs);
    if (this.#leastSeconds === NO_LEAST_SECONDS) return;
    const labels = this.#labels;
    for (const arc of labels.takeAll()) labels.queue(arc, (labels.seconds[arc] ?? 0) + this.#leastSeconds.of(arc));
  }

  #leadNowhere(firstArcs: TimedArc[]): boolean {
    const start = firstArcs.map(({ arc }) => at(this.#network.arcs.head, arc));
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

  /**
   * Goes on until no drive by the wanted arcs can be faster than what is known, or than the limit. Gives false if it runs
   * out of steps. Columns are read directly, because `at` takes every type of array, which makes it too slow here.
   */
  #search(wanted: TimedArc[], limitS: number, maxSteps: number): boolean {
    const labels = this.#labels;
    const leastSeconds = this.#leastSeconds;
    const isClosed = this.#isClosed;
    const { seconds } = labels;
    const { head, heading, isAllowed } = this.#network.arcs;
    const { start: exitsStart, arc: exitArcs } = this.#network.exits;
    const { edgeSeconds, isPlain, turnSeconds } = this.#costs;
    const soonestS = leastSeconds === NO_LEAST_SECONDS ? Math.min(...wanted.map((first) => first.seconds)) : 0;

    for (let steps = 0; steps < maxSteps; steps++) {
      let bestS = limitS;
      for (const first of wanted) bestS = Math.min(bestS, first.seconds + (seconds[first.arc] ?? 0));
      const arc = labels.takeBefore(bestS - soonestS);
      if (arc === NONE) return true;
      if (isClosed[edgeOf(arc)] && !isArcOpen(this.#closures, arc)) continue;
      const fromTailS = (seconds[arc] ?? 0) + (edgeSeconds[edgeOf(arc)] ?? 0);
      const tail = head[opposite(arc)] ?? 0;
      const first = exitsStart[tail] ?? 0;
      const end = exitsStart[tail + 1] ?? 0;
      for (let exit = first; exit < end; exit++) {
        const inward = opposite(exitArcs[exit] ?? 0);
        const knownS = seconds[inward] ?? 0;
        if (knownS <= fromTailS || !isAllowed[inward]) continue;
        const throughS =
          fromTailS +
          (isPlain[inward] && isPlain[arc]
            ? plainTurnSeconds(heading, inward, arc, end - first)
            : turnSeconds(inward, arc, this.#after));
        if (throughS < knownS) labels.set(inward, throughS, arc, throughS + leastSeconds.of(inward));
      }
    }
    return false;
  }
}
