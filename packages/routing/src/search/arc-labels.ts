import { NONE } from "../graph/column.ts";
import type { Network } from "../graph/network.ts";

const BUCKETS_PER_SECOND = 2;

/** It holds every arc that is a day or more away, which no search goes on from. */
const LAST_BUCKET = 24 * 3600 * BUCKETS_PER_SECOND;

/**
 * What a search knows of each arc, and the arcs that it has yet to go on from. The arrays are made once for a network,
 * and only what was used is wiped.
 *
 * Arcs wait in buckets of half a second, which need no sorting. Within a bucket they come up in the order in which
 * they came, so an arc may come up again with a better time. The other order would do so endlessly on a grid of streets.
 */
export class ArcLabels {
  readonly seconds: Float64Array;
  readonly nextArc: Int32Array;
  /** The search that the labels belong to. */
  owner: object | undefined;
  readonly #isWaiting: Uint8Array;
  readonly #used: Int32Array;
  #usedCount = 0;

  /** Each bucket is a chain of entries, which is ended by 0. An entry is an arc, followed by the next entry's place. */
  readonly #firstEntry = new Int32Array(LAST_BUCKET + 1);
  readonly #lastEntry = new Int32Array(LAST_BUCKET + 1);
  #entries = new Int32Array(1024);
  #entriesEnd = 2;
  #lowest = LAST_BUCKET;
  #highest = 0;

  constructor(count: number) {
    this.seconds = new Float64Array(count).fill(Infinity);
    this.nextArc = new Int32Array(count);
    this.#isWaiting = new Uint8Array(count);
    this.#used = new Int32Array(count);
  }

  /** The arc comes up in the order of `rankSeconds`. */
  set(arc: number, seconds: number, nextArc: number, rankSeconds: number): void {
    if (this.seconds[arc] === Infinity) this.#used[this.#usedCount++] = arc;
    this.seconds[arc] = seconds;
    this.nextArc[arc] = nextArc;
    this.queue(arc, rankSeconds);
  }

  queue(arc: number, rankSeconds: number): void {
    const bucket = Math.min(LAST_BUCKET, rankSeconds * BUCKETS_PER_SECOND) | 0;
    const entry = this.#entriesEnd;
    if (entry === this.#entries.length) this.#grow();
    this.#entriesEnd += 2;
    this.#entries[entry] = arc;
    this.#entries[entry + 1] = 0;
    if (this.#firstEntry[bucket] === 0) this.#firstEntry[bucket] = entry;
    else this.#entries[(this.#lastEntry[bucket] ?? 0) + 1] = entry;
    this.#lastEntry[bucket] = entry;
    this.#isWaiting[arc] = 1;
    if (bucket < this.#lowest) this.#lowest = bucket;
    if (bucket > this.#highest && bucket < LAST_BUCKET) this.#highest = bucket;
  }

  /** The next arc, or NONE if all that wait rank at the limit or beyond. */
  takeBefore(limitSeconds: number): number {
    const firstEntry = this.#firstEntry;
    const end = Math.min(limitSeconds * BUCKETS_PER_SECOND, this.#highest + 1);
    while (this.#lowest < end) {
      const entry = firstEntry[this.#lowest] ?? 0;
      if (entry === 0) {
        this.#lowest++;
        continue;
      }
      const arc = this.#entries[entry] ?? 0;
      firstEntry[this.#lowest] = this.#entries[entry + 1] ?? 0;
      // An arc is queued again whenever it improves, which leaves its earlier entries stale.
      if (!this.#isWaiting[arc]) continue;
      this.#isWaiting[arc] = 0;
      return arc;
    }
    return NONE;
  }

  /** Empties the queue, and gives the arcs that were in it. */
  takeAll(): number[] {
    const waiting: number[] = [];
    for (let entry = 2; entry < this.#entriesEnd; entry += 2) {
      const arc = this.#entries[entry] ?? 0;
      if (this.#isWaiting[arc]) waiting.push(arc);
      this.#isWaiting[arc] = 0;
    }
    this.#firstEntry.fill(0, this.#lowest, this.#highest + 1);
    this.#firstEntry[LAST_BUCKET] = 0;
    [this.#entriesEnd, this.#lowest, this.#highest] = [2, LAST_BUCKET, 0];
    return waiting;
  }

  wipe(): void {
    this.takeAll();
    for (let row = 0; row < this.#usedCount; row++) this.seconds[this.#used[row] ?? 0] = Infinity;
    this.#usedCount = 0;
  }

  #grow(): void {
    const entries = new Int32Array(2 * this.#entries.length);
    entries.set(this.#entries);
    this.#entries = entries;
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
