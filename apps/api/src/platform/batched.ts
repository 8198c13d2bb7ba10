import { setImmediate, setTimeout } from "node:timers/promises";
import { LRUCache } from "lru-cache";

const MAX_REST_MS = 500;
const MAX_KEYS = 1000;

/**
 * Batches calls: those that arrive while `work` is running share its next run, and all get the same result. That run
 * starts after they were made, so no caller gets a stale result. With `restFactor`, a run that served several calls is
 * followed by a pause of that many times its duration.
 */
export function batched<Item, Result>(
  work: (items: Item[]) => Promise<Result>,
  { restFactor = 0 } = {},
): (item: Item) => Promise<Result> {
  let pending: { items: Item[]; result: Promise<Result> } | undefined;
  let previousRun: Promise<unknown> = Promise.resolve();

  function startBatch() {
    const items: Item[] = [];
    let startMs = 0;
    const result = previousRun.then(async () => {
      // Yielding here lets requests that arrived together with the first one join its batch.
      await setImmediate();
      pending = undefined;
      startMs = performance.now();
      return work(items);
    });
    const rest = async () =>
      restFactor > 0 &&
      items.length > 1 &&
      setTimeout(Math.min(MAX_REST_MS, (performance.now() - startMs) * restFactor));
    previousRun = result.then(rest, () => {});
    return { items, result };
  }

  return (item) => {
    pending ??= startBatch();
    pending.items.push(item);
    return pending.result;
  };
}

/** As `batched`, for reads that differ: the calls with the same key share one result, and each key has its own turns. */
export function batchedByKey<Item, Result>(
  keyOf: (item: Item) => unknown[],
  read: (item: Item) => Promise<Result>,
  options?: { restFactor: number },
): (item: Item) => Promise<Result> {
  const readers = new LRUCache<string, (item: null) => Promise<Result>>({ max: MAX_KEYS });
  return (item) => {
    const key = JSON.stringify(keyOf(item));
    const reader = readers.get(key) ?? batched(() => read(item), options);
    readers.set(key, reader);
    return reader(null);
  };
}
