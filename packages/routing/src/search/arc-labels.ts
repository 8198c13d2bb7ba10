import { NONE } from "../graph/column.ts";
import type { Network } from "../graph/network.ts";

/** What a search knows of each arc. The arrays are made once for a network, and only what was used is wiped. */
export class ArcLabels {
  readonly seconds: Float64Array;
  readonly nextArc: Int32Array;
  /** Whether the search has yet to go on from an arc, since its time last improved. */
  readonly isWaiting: Uint8Array;
  /** The search that the labels belong to. */
  owner: object | undefined;
  readonly #used: Int32Array;
  #usedCount = 0;

  constructor(count: number) {
    this.seconds = new Float64Array(count).fill(Infinity);
    this.nextArc = new Int32Array(count);
    this.isWaiting = new Uint8Array(count);
    this.#used = new Int32Array(count);
  }

  set(arc: number, seconds: number, nextArc = NONE): void {
    if (this.seconds[arc] === Infinity) this.#used[this.#usedCount++] = arc;
    this.seconds[arc] = seconds;
    this.nextArc[arc] = nextArc;
    this.isWaiting[arc] = 1;
  }

  wipe(): void {
    while (this.#usedCount > 0) this.seconds[this.#used[--this.#usedCount] ?? 0] = Infinity;
  }
}

const labelsByNetwork = new WeakMap<Network, ArcLabels>();

/** Takes a network's labels away from the search that had them. */
export function takeLabels(network: Network, owner?: object): ArcLabels {
  const labels = labelsByNetwork.get(network) ?? new ArcLabels(network.arcs.head.length);
  labelsByNetwork.set(network, labels);
  labels.wipe();
  labels.owner = owner;
  return labels;
}
