import FlatQueue from "flatqueue";
import { UNREACHED_TICKS } from "../hierarchy.ts";
import type { LinkLists } from "./link-lists.ts";

/** The search for a way round gives up after this many arcs. A shortcut too many does no harm. */
const MAX_SETTLED = 40;

/** Finds the shortcuts that must take an arc's place: one for each way through it that has no equally fast way round. */
export class ShortcutFinder {
  /** Three numbers for each shortcut: from, to and ticks. The next call of `find` overwrites them. */
  readonly found: number[] = [];
  readonly #onward: LinkLists;
  readonly #backward: LinkLists;
  readonly #ticks: Int32Array;
  readonly #used: number[] = [];
  readonly #queue = new FlatQueue<number>();

  constructor(onward: LinkLists, backward: LinkLists) {
    this.#onward = onward;
    this.#backward = backward;
    this.#ticks = new Int32Array(onward.start.length).fill(UNREACHED_TICKS);
  }

  /** Gives their number. */
  find(arc: number): number {
    const { start, end, pairs } = this.#onward;
    const backward = this.#backward;
    const ticks = this.#ticks;
    let count = 0;
    for (let inward = backward.start[arc] ?? 0; inward < (backward.end[arc] ?? 0); inward += 2) {
      const from = backward.pairs[inward] ?? 0;
      const beforeTicks = backward.pairs[inward + 1] ?? 0;
      this.#searchRound(from, arc, beforeTicks);
      for (let link = start[arc] ?? 0; link < (end[arc] ?? 0); link += 2) {
        const to = pairs[link] ?? 0;
        const through = beforeTicks + (pairs[link + 1] ?? 0);
        if (to === from || (ticks[to] ?? 0) <= through) continue;
        this.found[count++] = from;
        this.found[count++] = to;
        this.found[count++] = through;
      }
    }
    return count / 3;
  }

  /** The most that a way through an arc takes, of those for which no way round is known yet. */
  #longestOpen(avoided: number, beforeTicks: number): number {
    const { start, end, pairs } = this.#onward;
    let longest = -1;
    for (let link = start[avoided] ?? 0, last = end[avoided] ?? 0; link < last; link += 2) {
      const to = pairs[link] ?? 0;
      const through = beforeTicks + (pairs[link + 1] ?? 0);
      if (through > longest && (this.#ticks[to] ?? 0) > through && this.#backward.countOf(to) > 1) longest = through;
    }
    return longest;
  }

  #searchRound(from: number, avoided: number, beforeTicks: number): void {
    const { start, end, pairs } = this.#onward;
    const ticks = this.#ticks;
    const used = this.#used;
    const queue = this.#queue;
    while (used.length > 0) ticks[used.pop() ?? 0] = UNREACHED_TICKS;
    queue.clear();
    queue.push(from, 0);
    ticks[from] = 0;
    used.push(from);

    for (let settled = 0; settled < MAX_SETTLED && queue.length > 0; ) {
      const soFar = queue.peekValue() ?? 0;
      const arc = queue.pop() ?? 0;
      if (soFar > (ticks[arc] ?? 0)) continue;
      const limit = this.#longestOpen(avoided, beforeTicks);
      if (soFar > limit) return;
      settled++;
      for (let link = start[arc] ?? 0, last = end[arc] ?? 0; link < last; link += 2) {
        const next = pairs[link] ?? 0;
        const through = soFar + (pairs[link + 1] ?? 0);
        if (through > limit || through >= (ticks[next] ?? 0) || next === avoided) continue;
        if (ticks[next] === UNREACHED_TICKS) used.push(next);
        ticks[next] = through;
        queue.push(next, through);
      }
    }
  }
}
