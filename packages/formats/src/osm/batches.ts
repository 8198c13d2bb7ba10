import { type Message, message } from "@gripboard/contract";
import type { OsmElement } from "./element.ts";
import type { MapBatch, MapItem } from "./map-item.ts";

const MAX_ITEMS = 2000;
const PROGRESS_STEP = 0.01;

const SKIP_WARNINGS = {
  invalid: "map-invalid-objects",
  unlocated: "map-ways-without-nodes",
  unclosed: "map-unclosed-areas",
  streetless: "map-numbers-without-street",
} as const;
type MapSkipReason = keyof typeof SKIP_WARNINGS;

const describeElement = ({ type, id }: OsmElement): Message =>
  Number.isNaN(id) ? message("osm-without-id") : message(`osm-${type}`, { id });

/** Collects map items into batches. The last batch carries the warnings, with a count for each reason to skip. */
export class Batches {
  itemCount = 0;
  readonly #items: MapItem[] = [];
  readonly #skips = new Map<MapSkipReason, { count: number; example: Message }>();
  #skipped = 0;
  #progress = 0;

  get isFull(): boolean {
    return this.#items.length >= MAX_ITEMS;
  }

  add(item: MapItem): void {
    this.#items.push(item);
    this.itemCount++;
  }

  skip(reason: MapSkipReason, element: OsmElement): void {
    const { count = 0, example = describeElement(element) } = this.#skips.get(reason) ?? {};
    this.#skips.set(reason, { count: count + 1, example });
    this.#skipped++;
  }

  hasSkipped(reason: MapSkipReason): boolean {
    return this.#skips.has(reason);
  }

  /**
   * Yields the batches that are full. If no items are waiting, yields an empty batch now and then to report progress.
   */
  *ready(progress: number): Iterable<MapBatch> {
    while (this.isFull) yield this.#take(progress);
    if (this.#items.length === 0 && progress - this.#progress >= PROGRESS_STEP) yield this.#take(progress);
  }

  last(): MapBatch {
    const warnings = [...this.#skips].map(([reason, { count, example }]) =>
      message(SKIP_WARNINGS[reason], { total: count, example }),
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
