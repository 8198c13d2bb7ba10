import FlatQueue from "flatqueue";
import { type Hierarchy, type Links, TICKS_PER_SECOND, UNREACHED_TICKS } from "./hierarchy.ts";

/** An arc, and a time that belongs to its end. */
export type TimedArc = { arc: number; seconds: number };

/** The least time between the end of an arc and any of some others, whose own seconds are included. */
export type LeastSeconds = { of(arc: number): number };

export const NO_LEAST_SECONDS: LeastSeconds = { of: () => 0 };

/** `owner` is the question that the labels belong to. */
type Labels = { ticks: Int32Array; isFinal: Uint8Array; used: number[]; owner?: object };

const labelsByLinks = new WeakMap<Links, Labels>();

function labelsFor(links: Links): Labels {
  const count = links.start.length - 1;
  const labels = labelsByLinks.get(links) ?? {
    ticks: new Int32Array(count).fill(UNREACHED_TICKS),
    isFinal: new Uint8Array(count),
    used: [],
  };
  labelsByLinks.set(links, labels);
  return labels;
}

/**
 * It climbs the hierarchy from its own arcs once. An arc that is asked about then takes its time from the arcs above it,
 * and remembers it. Questions in one direction share their labels, and each starts again if another has used them.
 */
export class LeastSecondsInHierarchy implements LeastSeconds {
  readonly #climbing: Links;
  readonly #above: Links;
  readonly #isCore: Uint8Array;
  readonly #labels: Labels;
  readonly #own: TimedArc[];
  readonly #secondsPerTick: number;
  readonly #coreQueue = new FlatQueue<number>();

  constructor({ onward, backward, isCore }: Hierarchy, factor: number, direction: "from" | "to", arcs: TimedArc[]) {
    this.#climbing = direction === "from" ? onward : backward;
    this.#above = direction === "from" ? backward : onward;
    this.#isCore = isCore;
    this.#labels = labelsFor(this.#climbing);
    this.#own = arcs;
    this.#secondsPerTick = factor / TICKS_PER_SECOND;
  }

  of(arc: number): number {
    if (this.#labels.owner !== this) this.#climb();
    return this.#ticksOf(arc) * this.#secondsPerTick;
  }

  #climb(): void {
    const { ticks, isFinal, used } = this.#labels;
    for (const arc of used.splice(0)) {
      ticks[arc] = UNREACHED_TICKS;
      isFinal[arc] = 0;
    }
    this.#labels.owner = this;
    this.#coreQueue.clear();
    const queue = new FlatQueue<number>();
    for (const { arc, seconds } of this.#own) this.#offer(queue, arc, Math.floor(seconds / this.#secondsPerTick));
    while (queue.length > 0) this.#takeStep(queue);
  }

  #offer(queue: FlatQueue<number>, arc: number, offered: number): void {
    const { ticks, used } = this.#labels;
    if (offered >= (ticks[arc] ?? 0)) return;
    if (ticks[arc] === UNREACHED_TICKS) used.push(arc);
    ticks[arc] = offered;
    (this.#isCore[arc] ? this.#coreQueue : queue).push(arc, offered);
  }

  #takeStep(queue: FlatQueue<number>): void {
    const { start, pairs } = this.#climbing;
    const soFar = queue.peekValue() ?? 0;
    const arc = queue.pop() ?? 0;
    if (soFar > (this.#labels.ticks[arc] ?? 0)) return;
    for (let link = start[arc] ?? 0, end = start[arc + 1] ?? 0; link < end; link += 2)
      this.#offer(queue, pairs[link] ?? 0, soFar + (pairs[link + 1] ?? 0));
  }

  #ticksOf(arc: number): number {
    const { ticks, isFinal, used } = this.#labels;
    if (isFinal[arc]) return ticks[arc] ?? 0;
    if (this.#isCore[arc]) {
      // The core is searched only as far as it is asked about.
      while ((this.#coreQueue.peekValue() ?? Infinity) < (ticks[arc] ?? 0)) this.#takeStep(this.#coreQueue);
    } else {
      const { start, pairs } = this.#above;
      let least = ticks[arc] ?? 0;
      for (let link = start[arc] ?? 0, end = start[arc + 1] ?? 0; link < end; link += 2) {
        const higher = pairs[link] ?? 0;
        const through = (isFinal[higher] ? (ticks[higher] ?? 0) : this.#ticksOf(higher)) + (pairs[link + 1] ?? 0);
        if (through < least) least = through;
      }
      ticks[arc] = least;
    }
    used.push(arc);
    isFinal[arc] = 1;
    return ticks[arc] ?? 0;
  }
}
