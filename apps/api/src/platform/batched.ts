import { setImmediate, setTimeout } from "node:timers/promises";

const LONGEST_REST_MS = 500;

/**
 * All who ask while the work is under way share its next run, which gives each of them the same result.
 * That run starts after they asked, so nobody gets an answer that is older than their question.
 * With `restFactor`, a run that several shared is followed by a rest of that many times its length.
 */
export function batched<Item, Result>(
  work: (items: Item[]) => Promise<Result>,
  { restFactor = 0 } = {},
): (item: Item) => Promise<Result> {
  let gathering: { items: Item[]; result: Promise<Result> } | undefined;
  let last: Promise<unknown> = Promise.resolve();

  function gather() {
    const items: Item[] = [];
    let startMs = 0;
    const result = last.then(async () => {
      // The pause lets in the requests that have arrived together with the first.
      await setImmediate();
      gathering = undefined;
      startMs = performance.now();
      return work(items);
    });
    const rest = async () =>
      restFactor > 0 &&
      items.length > 1 &&
      setTimeout(Math.min(LONGEST_REST_MS, (performance.now() - startMs) * restFactor));
    last = result.then(rest, () => {});
    return { items, result };
  }

  return (item) => {
    gathering ??= gather();
    gathering.items.push(item);
    return gathering.result;
  };
}
