import type { Links } from "../hierarchy.ts";

/** A link takes two numbers, and most arcs have three links or fewer. */
const FIRST_CAPACITY = 6;

/** For each arc, a list of links that can grow and shrink. All lie in one array, in which a full list moves to the end. */
export class LinkLists {
  pairs: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly #limit: Int32Array;
  #used = 0;

  constructor(count: number) {
    this.pairs = new Int32Array(2 * count * FIRST_CAPACITY);
    this.start = new Int32Array(count);
    this.end = new Int32Array(count);
    this.#limit = new Int32Array(count);
  }

  countOf(arc: number): number {
    return ((this.end[arc] ?? 0) - (this.start[arc] ?? 0)) >> 1;
  }

  /** Of two links between the same arcs, the faster is kept. */
  add(arc: number, other: number, ticks: number): void {
    const known = this.#find(arc, other);
    if (known >= 0) {
      this.pairs[known + 1] = Math.min(ticks, this.pairs[known + 1] ?? 0);
      return;
    }
    if (this.end[arc] === this.#limit[arc]) this.#moveToEnd(arc);
    const link = this.end[arc] ?? 0;
    this.pairs[link] = other;
    this.pairs[link + 1] = ticks;
    this.end[arc] = link + 2;
  }

  remove(arc: number, other: number): void {
    const link = this.#find(arc, other);
    const last = (this.end[arc] ?? 0) - 2;
    this.pairs[link] = this.pairs[last] ?? 0;
    this.pairs[link + 1] = this.pairs[last + 1] ?? 0;
    this.end[arc] = last;
  }

  packed(): Links {
    const start = new Int32Array(this.start.length + 1);
    for (let arc = 0; arc < this.start.length; arc++) start[arc + 1] = (start[arc] ?? 0) + 2 * this.countOf(arc);
    const pairs = new Int32Array(start.at(-1) ?? 0);
    for (let arc = 0; arc < this.start.length; arc++)
      pairs.set(this.pairs.subarray(this.start[arc], this.end[arc]), start[arc]);
    return { start, pairs };
  }

  #find(arc: number, other: number): number {
    for (let link = this.start[arc] ?? 0, end = this.end[arc] ?? 0; link < end; link += 2)
      if (this.pairs[link] === other) return link;
    return -1;
  }

  #moveToEnd(arc: number): void {
    const size = 2 * this.countOf(arc);
    const capacity = Math.max(FIRST_CAPACITY, 2 * size);
    if (this.#used + capacity > this.pairs.length) {
      const larger = new Int32Array(Math.ceil(1.5 * (this.#used + capacity)));
      larger.set(this.pairs);
      this.pairs = larger;
    }
    this.pairs.copyWithin(this.#used, this.start[arc] ?? 0, this.end[arc]);
    this.start[arc] = this.#used;
    this.end[arc] = this.#used + size;
    this.#used += capacity;
    this.#limit[arc] = this.#used;
  }
}
