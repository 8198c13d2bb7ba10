import { batchedByKey } from "./batched.ts";

/**
 * As `batchedByKey`, for callers who may give up. Each brings a signal, and the one that `work` gets aborts when nobody
 * waits for that key any more.
 */
export function sharedWork<Item extends { key: string }, Result>(
  work: (item: Item, signal: AbortSignal) => Promise<Result>,
  options?: { restFactor: number },
): (item: Item, signal: AbortSignal) => Promise<Result> {
  const waiting = new Map<string, { count: number; allGone: AbortController }>();
  const run = batchedByKey(
    ({ key }: Item) => [key],
    (item) => work(item, waiting.get(item.key)?.allGone.signal ?? AbortSignal.abort()),
    options,
  );

  return async (item, signal) => {
    signal.throwIfAborted();
    const group = waiting.get(item.key) ?? { count: 0, allGone: new AbortController() };
    waiting.set(item.key, group);
    group.count++;
    let hasLeft = false;
    function leave(): void {
      if (!hasLeft && --group.count === 0) {
        waiting.delete(item.key);
        group.allGone.abort(signal.reason);
      }
      hasLeft = true;
    }
    signal.addEventListener("abort", leave);
    return run(item).finally(leave);
  };
}
