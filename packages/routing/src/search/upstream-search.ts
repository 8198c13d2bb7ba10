import { type Closures, isArcOpen, isOpen } from "../closures/closures.ts";
import { at } from "../graph/column.ts";
import { edgeOf, type Network, opposite } from "../graph/network.ts";
import { type EdgePoint, isAllowed, linksFrom, linksTo } from "../graph/traversal.ts";
import { deadEndFrom, STEPS_BEFORE_DOUBT } from "./dead-ends.ts";

/**
 * The roads that lead to a growing set of targets. It is a breadth-first search that runs only as far as each query
 * needs.
 */
export class UpstreamSearch {
  readonly #network: Network;
  readonly #closures: Closures;
  readonly #isReached: Uint8Array;
  readonly #junctions: number[] = [];
  readonly #targetsM = new Map<number, number[]>();
  readonly #deadEnds = new Set<number>();
  #expandedCount = 0;
  #lengthM = 0;

  constructor(network: Network, closures: Closures, targets: EdgePoint[] = []) {
    this.#network = network;
    this.#closures = closures;
    this.#isReached = new Uint8Array(network.junctionCount);
    for (const target of targets) this.add(target);
  }

  add(target: EdgePoint): void {
    if (linksTo(this.#network, target).some(({ junction }) => this.#deadEnds.has(junction))) this.#deadEnds.clear();
    this.#targetsM.set(target.edge, [...(this.#targetsM.get(target.edge) ?? []), target.alongM]);
    for (const link of linksTo(this.#network, target))
      if (isOpen(this.#closures, link)) this.#markReached(link.junction);
  }

  includes(edgePoint: EdgePoint): boolean {
    const direct = (this.#targetsM.get(edgePoint.edge) ?? []).map((toM) => ({
      edge: edgePoint.edge,
      fromM: edgePoint.alongM,
      toM,
    }));
    if (direct.some((traversal) => isAllowed(this.#network, traversal) && isOpen(this.#closures, traversal)))
      return true;

    const junctions = linksFrom(this.#network, edgePoint).flatMap((link) =>
      isOpen(this.#closures, link) && !this.#deadEnds.has(link.junction) ? link.junction : [],
    );
    const isReached = (junction: number) => this.#isReached[junction] === 1;
    for (let steps = 0; !junctions.some(isReached); steps++) {
      if (steps === STEPS_BEFORE_DOUBT)
        for (const junction of deadEndFrom(this.#network, this.#closures, junctions, isReached) ?? [])
          this.#deadEnds.add(junction);
      if (junctions.every((junction) => this.#deadEnds.has(junction)) || !this.#expandNext()) return false;
    }
    return true;
  }

  /** The length of the roads that lead to a target, without the edges that have a closed span. It stops at enough. */
  lengthUpTo(enoughM: number): number {
    while (this.#lengthM < enoughM && this.#expandNext());
    return Math.min(this.#lengthM, enoughM);
  }

  #expandNext(): boolean {
    const junction = this.#junctions[this.#expandedCount];
    if (junction === undefined) return false;
    this.#expandedCount++;

    const { edges, arcs, exits } = this.#network;
    for (let exit = at(exits.start, junction); exit < at(exits.start, junction + 1); exit++) {
      const outward = at(exits.arc, exit);
      if (!isArcOpen(this.#closures, opposite(outward))) continue;
      // Each edge is visited from both of its ends, so each visit adds half its length.
      this.#lengthM += at(edges.lengthM, edgeOf(outward)) / 2;
      if (at(arcs.isAllowed, opposite(outward))) this.#markReached(at(arcs.head, outward));
    }
    return true;
  }

  #markReached(junction: number): void {
    if (at(this.#isReached, junction)) return;
    this.#isReached[junction] = 1;
    this.#junctions.push(junction);
  }
}
