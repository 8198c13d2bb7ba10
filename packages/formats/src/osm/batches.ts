import type { MapBatch, MapItem } from "./map-item.ts";

const MAX_ITEMS = 2000;
const PROGRESS_STEP = 0.01;

const SKIP_REASONS = {
  invalid: "Objects left out for lack of a valid type, id or position",
  unlocated: "Ways left out because the file lacks their nodes",
  unclosed: "Areas left out because their outline isn't whole, which is normal at the edge of an extract",
  streetless: "House numbers left out because they name no street",
};
export type SkipReason = keyof typeof SKIP_REASONS;

/** Gathers items into batches. Warnings come once, with the last batch, as a count for each cause. */
export class Batches {
  itemCount = 0;
  readonly #items: MapItem[] = [];
  readonly #skips = new Map<SkipReason, { count: number; example: string }>();
  #skipped = 0;
  #progress = 0;

  get isFull(): boolean {
    return this.#items.length >= MAX_ITEMS;
  }

  add(item: MapItem): void {
    this.#items.push(item);
    this.itemCount++;
  }

  skip(reason: SkipReason, { type, id }: { type: string; id: number }): void {
    const { count = 0, example = Number.isNaN(id) ? "one with no number" : `${type} ${id}` } =
      this.#skips.get(reason) ?? {};
    this.#skips.set(reason, { count: count + 1, example });
    this.#skipped++;
  }

  hasSkipped(reason: SkipReason): boolean {
    return this.#skips.has(reason);
  }

  /** The batches that are full, or else one that shows progress, if there has been enough of that. */
  *ready(progress: number): Iterable<MapBatch> {
    while (this.isFull) yield this.#take(progress);
    if (this.#items.length === 0 && progress - this.#progress >= PROGRESS_STEP) yield this.#take(progress);
  }

  last(): MapBatch {
    const warnings = [...this.#skips].map(
      ([reason, { count, example }]) => `${SKIP_REASONS[reason]}: ${count.toLocaleString("en")}, such as ${example}.`,
    );
    return { ...this.#take(1), warnings };
  }

  #take(progress: number): MapBatch {
    this.#progress = Math.max(this.#progress, progress);
    const skipped = this.#skipped;
    this.#skipped = 0;
    return { items: this.#items.splice(0, MAX_ITEMS), progress: this.#progress, skipped, warnings: [] };
  }
}
