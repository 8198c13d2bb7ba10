import { type Closures, isOpen } from "./closures.ts";
import { at } from "./column.ts";
import { edgeOf, type Network, opposite } from "./network.ts";
import { isAllowed, linksFrom, linksTo, type Spot } from "./stretch.ts";

/** The roads that lead to a growing set of spots, however slowly. It floods only as far as each question needs. */
export class Upstream {
  readonly #network: Network;
  readonly #closures: Closures;
  readonly #isReached: Uint8Array;
  readonly #junctions: number[] = [];
  readonly #targetsM = new Map<number, number[]>();
  #spread = 0;
  #metres = 0;

  constructor(network: Network, closures: Closures, targets: Spot[] = []) {
    this.#network = network;
    this.#closures = closures;
    this.#isReached = new Uint8Array(network.junctionCount);
    for (const target of targets) this.add(target);
  }

  add(target: Spot): void {
    this.#targetsM.set(target.edge, [...(this.#targetsM.get(target.edge) ?? []), target.alongM]);
    for (const link of linksTo(this.#network, target)) if (isOpen(this.#closures, link)) this.#reach(link.junction);
  }

  includes(spot: Spot): boolean {
    const direct = (this.#targetsM.get(spot.edge) ?? []).map((toM) => ({ edge: spot.edge, fromM: spot.alongM, toM }));
    if (direct.some((stretch) => isAllowed(this.#network, stretch) && isOpen(this.#closures, stretch))) return true;

    const links = linksFrom(this.#network, spot).filter((link) => isOpen(this.#closures, link));
    while (!links.some(({ junction }) => at(this.#isReached, junction))) if (!this.#spreadOnce()) return false;
    return true;
  }

  /** Leaves out the edges that have a block. */
  metres(): number {
    while (this.#spreadOnce());
    return this.#metres;
  }

  #spreadOnce(): boolean {
    const junction = this.#junctions[this.#spread];
    if (junction === undefined) return false;
    this.#spread++;

    const { edges, arcs, exits } = this.#network;
    for (let exit = at(exits.start, junction); exit < at(exits.start, junction + 1); exit++) {
      const outward = at(exits.arc, exit);
      if (this.#closures.has(edgeOf(outward))) continue;
      // Each edge is met from both of its ends.
      this.#metres += at(edges.lengthM, edgeOf(outward)) / 2;
      if (at(arcs.isAllowed, opposite(outward))) this.#reach(at(arcs.head, outward));
    }
    return true;
  }

  #reach(junction: number): void {
    if (at(this.#isReached, junction)) return;
    this.#isReached[junction] = 1;
    this.#junctions.push(junction);
  }
}
